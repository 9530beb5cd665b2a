import { IncomingMessage } from "node:http";
import { Container } from "beanwire";
import { FileNoteStore } from "./note-store.js";
import { NotesHandler } from "./notes-handler.js";

/** The service's beans. `notes.file` is read from NOTES_FILE, and `port` from PORT. */
export function createApp(settings: object = process.env): Container {
  return new Container({ settings })
    .register(IncomingMessage, { fromScope: true })
    .register(FileNoteStore)
    .register(NotesHandler);
}
