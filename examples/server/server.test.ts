import test, { type ExecutionContext } from "ava";
import { defineValue } from "beanwire";
import { testContainer } from "beanwire/testing";
import { createApp } from "./app.js";
import { HttpServer } from "./http-server.js";
import { LOG_OUTPUT } from "./logger.js";
import { Note } from "./notes/note-repository.js";
import { Database } from "./storage/database.js";

const NoteFixture = defineValue("NoteFixture", {
  type: Note,
  defaults: { author: "ada", text: "Hello" },
});

/** The real application on a free port, with its database and its log in memory. */
async function serve(t: ExecutionContext, beforeAppend = async (): Promise<unknown> => null) {
  const [rows, log]: [object[], string[]] = [[], []];
  const app = testContainer(createApp({ SERVER_PORT: "0", NOTES_MAX_LENGTH: "10" }), t);
  app.override(LOG_OUTPUT, { useValue: (line) => void log.push(line) });
  app.override(Database, {
    useValue: {
      rows,
      append: (added) => beforeAppend().then(() => void rows.push(...added)),
      close: async () => {},
    },
  });
  await app.start();
  const url = `${app.resolve(HttpServer).url}/notes`;
  const post = ({ author, text }: Note) =>
    fetch(url, { method: "POST", body: text, headers: { "x-user": author } });
  return { app, rows, log, url, post };
}

test("concurrent requests each have their own caller and transaction", async (t) => {
  const { url, post } = await serve(t);
  const notes = ["ada", "edsger", "grace"].map((author) =>
    NoteFixture.create({ author, text: `by ${author}` }),
  );
  await Promise.all(notes.map(post));
  const listed = (await (await fetch(url)).json()) as Note[];
  t.deepEqual(
    listed.sort((a, b) => a.author.localeCompare(b.author)),
    notes.map((note) => ({ ...note })),
  );
});

test("the length limit comes from the environment", async (t) => {
  const { rows, post } = await serve(t);
  const { status } = await post(NoteFixture.create({ text: "eleven long" }));
  t.deepEqual([status, rows], [400, []]);
});

test("a request that fails is rolled back, and each logger has its class's name", async (t) => {
  const { app, log, post } = await serve(t, () => Promise.reject(new Error("The disk is full.")));
  t.is((await post(NoteFixture.create())).status, 500);
  await app.dispose();
  t.deepEqual(log.slice(1), [
    "ada adds a note. [LoggedNotes]",
    "The disk is full. [HttpServer]",
    "Rolled back 1 row(s). [Transaction]",
    "Stopped. [HttpServer]",
  ]);
});

test("a request under way is committed and answered before the application stops", async (t) => {
  const { app, rows, post } = await serve(t, () => {
    void app.dispose();
    return new Promise((resolve) => setTimeout(resolve, 50));
  });
  t.is((await post(NoteFixture.create())).status, 201);
  t.deepEqual(rows, [{ author: "ada", text: "Hello" }]);
});
