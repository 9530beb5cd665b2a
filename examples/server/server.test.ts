import test, { type ExecutionContext } from "ava";
import { testContainer } from "beanwire/testing";
import { createApp } from "./app.js";
import { HttpServer } from "./http-server.js";
import { FileNoteStore, type Note, NoteStore } from "./note-store.js";

class MemoryNoteStore extends NoteStore {
  notes: Note[] = [];
  beforeAdd = async (): Promise<void> => {};

  list(): readonly Note[] {
    return this.notes;
  }

  async add(note: Note): Promise<void> {
    await this.beforeAdd();
    this.notes.push(note);
  }
}

async function serve(t: ExecutionContext) {
  const store = new MemoryNoteStore();
  const container = testContainer(createApp({ PORT: "0", NOTES_MAX_LENGTH: "10" }), t);
  // NoteStore is an alias of this bean, so no file is opened.
  container.override<NoteStore>(FileNoteStore, { useValue: store });
  await container.start();
  const server = container.create(HttpServer);
  const url = `${await server.listen()}/notes`;
  const post = (user: string, body: string) =>
    fetch(url, { method: "POST", body, headers: { "x-user": user } });
  return { store, server, url, post };
}

test("concurrent requests each have their own caller", async (t) => {
  const { server, url, post } = await serve(t);
  const users = ["ada", "edsger", "grace"];
  await Promise.all(users.map((user) => post(user, `by ${user}`)));
  const notes = (await (await fetch(url)).json()) as Note[];
  await server.close();
  t.deepEqual(
    notes.map(({ author, text }) => `${author}: ${text}`).sort(),
    users.map((user) => `${user}: by ${user}`),
  );
});

test("the length limit comes from the environment", async (t) => {
  const { server, store, post } = await serve(t);
  const { status } = await post("ada", "eleven long");
  await server.close();
  t.deepEqual([status, store.notes], [400, []]);
});

test("a request under way is answered before the server closes", async (t) => {
  const { server, store, url, post } = await serve(t);
  let closed: Promise<void> | undefined;
  store.beforeAdd = async () => {
    closed = server.close();
    await t.throwsAsync(fetch(url));
  };
  t.is((await post("ada", "last")).status, 201);
  await closed;
  t.deepEqual(store.notes, [{ author: "ada", text: "last" }]);
});
