import { type FileHandle, open } from "node:fs/promises";
import { Bean, PostConstruct, PreDestroy, Value } from "beanwire";

export interface Note {
  readonly author: string;
  readonly text: string;
}

export abstract class NoteStore {
  abstract list(): readonly Note[];
  abstract add(note: Note): Promise<void>;
}

/** Keeps notes in a file, one JSON object a line. Opening it is async, and so is this bean. */
@Bean({ as: NoteStore })
export class FileNoteStore extends NoteStore {
  @Value("notes.file", { default: "notes.jsonl" }) private path!: string;
  private file!: FileHandle;
  private notes: Note[] = [];

  @PostConstruct()
  async open(): Promise<void> {
    this.file = await open(this.path, "a+");
    try {
      const lines = (await this.file.readFile("utf8")).split("\n").filter(Boolean);
      this.notes = lines.map((line) => JSON.parse(line) as Note);
    } catch (error) {
      // @PreDestroy runs only for a bean that became ready.
      await this.close();
      throw error;
    }
  }

  @PreDestroy()
  close(): Promise<void> {
    return this.file.close();
  }

  list(): readonly Note[] {
    return this.notes;
  }

  async add(note: Note): Promise<void> {
    await this.file.appendFile(`${JSON.stringify(note)}\n`);
    this.notes.push(note);
  }
}
