import { Module } from "beanwire";
import { StorageModule } from "../storage/storage-module.js";
import { LoggedNotes, StoredNotes } from "./note-repository.js";
import { Caller, NoteRoutes } from "./note-routes.js";

// LoggedNotes wraps StoredNotes because it comes after it.
@Module({ imports: [StorageModule], beans: [StoredNotes, LoggedNotes, Caller, NoteRoutes] })
export class NotesModule {}
