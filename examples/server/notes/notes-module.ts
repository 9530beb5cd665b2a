import { Module } from "beanwire";
import { DatabaseModule } from "../database.js";
import { MailModule } from "../mail.js";
import { Mentions } from "./mentions.js";
import { Caller, NoteRoutes } from "./note-routes.js";
import { Notes } from "./notes.js";

@Module({ imports: [DatabaseModule, MailModule], beans: [Notes, Mentions, Caller, NoteRoutes] })
export class NotesModule {}
