import { Bean, Inject, PostConstruct, Value } from "beanwire";
import { Database, Transactional } from "../database.js";
import { Events } from "../events.js";

export class Note {
  author = "";
  text = "";
}

/** Fastify answers with an error's `statusCode`. */
class TooManyNotes extends Error {
  readonly statusCode = 429;
}

@Bean()
export class Notes {
  @Inject(Database) private database!: Database;
  @Inject(Events) private events!: Events;
  @Value("notes.perAuthor", { default: 1000 }) private perAuthor!: number;

  @PostConstruct()
  async createTable(): Promise<void> {
    await this.database.query(
      "create table if not exists notes (id serial primary key, author text, text text)",
    );
  }

  list(): Promise<Note[]> {
    return this.database.query("select author, text from notes order by id");
  }

  /** Listeners hear of a note only once it is committed. */
  async add(note: Note): Promise<void> {
    await this.store(note);
    await this.events.publish("note.added", note);
  }

  @Transactional()
  private async store({ author, text }: Note): Promise<void> {
    await this.database.query("insert into notes (author, text) values ($1, $2)", [author, text]);
    const own = await this.database.query("select id from notes where author = $1", [author]);
    if (own.length > this.perAuthor) throw new TooManyNotes(`${author} has too many notes.`);
  }
}
