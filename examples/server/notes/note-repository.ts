import { Bean, Inject } from "beanwire";
import { currentOf } from "beanwire/node";
import { InjectLogger, type Logger } from "../logger.js";
import { Transaction } from "../storage/transaction.js";

export class Note {
  author = "";
  text = "";
}

export abstract class NoteRepository {
  abstract list(): Note[];
  abstract add(note: Note): void;
}

/** A singleton that works in the transaction of whichever request calls it. */
@Bean({ as: NoteRepository })
export class StoredNotes implements NoteRepository {
  @Inject(currentOf(Transaction)) private transaction!: () => Transaction;

  list(): Note[] {
    return this.transaction().select() as Note[];
  }

  add(note: Note): void {
    this.transaction().insert(note);
  }
}

/** A wrapper: it needs the token that it is registered as, so it gets the registration before it. */
@Bean({ as: NoteRepository })
export class LoggedNotes implements NoteRepository {
  @Inject(NoteRepository) private inner!: NoteRepository;
  @InjectLogger() private log!: Logger;

  list(): Note[] {
    return this.inner.list();
  }

  add(note: Note): void {
    this.log(`${note.author} adds a note.`);
    this.inner.add(note);
  }
}
