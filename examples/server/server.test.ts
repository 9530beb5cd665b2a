import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import test, { type ExecutionContext } from "ava";
import { defineValue, sequence } from "beanwire";
import { isolateAsync, testContainer } from "beanwire/testing";
import { createApp } from "./app.js";
import { Database } from "./database.js";
import { Events } from "./events.js";
import { HttpServer } from "./http-server.js";
import { LOG_OUTPUT } from "./logger.js";
import { Mailer } from "./mail.js";
import { Note, Notes } from "./notes/notes.js";

const AnyNote = defineValue("AnyNote", {
  type: Note,
  defaults: { author: sequence((n) => `user${n}`), text: "Hello" },
});
const NoteToGrace = AnyNote.with({ author: "ada", text: "Hi @grace" });

// @long: a database takes seconds to create. So the tests share one, in memory, and take turns.
const postgres = await PGlite.create();
test.beforeEach(() => postgres.exec("drop table if exists notes").then(() => {}));
test.after.always(() => postgres.close());

/** The real application on a free port, with that database and a log in memory. */
function appFor(t: ExecutionContext, settings = {}) {
  const log: string[] = [];
  const app = testContainer(createApp({ SERVER_PORT: "0" }), t, { settings })
    .override(LOG_OUTPUT, { useValue: (line) => void log.push(line) })
    .override(PGlite, { useValue: postgres });
  async function post({ author, text }: Note) {
    await app.start();
    const request = { method: "POST", body: text, headers: { "x-user": author } };
    return (await fetch(`${app.resolve(HttpServer).url}/notes`, request)).status;
  }
  return { app, log, post };
}

/** `xmin` is the id of the transaction that wrote the row. */
async function rows() {
  const sql = "select author, text, xmin::text as transaction from notes order by author";
  return (await postgres.query<Note & { transaction: string }>(sql)).rows;
}

test.serial("concurrent requests each have their own caller and transaction", async (t) => {
  const notes = AnyNote.createList(3);
  t.deepEqual(await Promise.all(notes.map(appFor(t).post)), [201, 201, 201]);
  const stored = await rows();
  t.like(
    stored,
    notes.map((note) => ({ ...note })),
  );
  t.is(new Set(stored.map(({ transaction }) => transaction)).size, 3);
});

test.serial("a request that fails leaves no row and no mail, and spares the others", async (t) => {
  const { log, post } = appFor(t, { NOTES_PER_AUTHOR: "2" });
  const statuses = await Promise.all(NoteToGrace.createList(5).map(post));
  t.deepEqual(statuses.sort(), [201, 201, 429, 429, 429]);
  t.is((await rows()).length, 2);
  t.is(log.filter((line) => line.startsWith("Mail")).length, 2);
});

test.serial("the length limit comes from the settings", async (t) => {
  const { post } = appFor(t, { NOTES_MAX_LENGTH: "10" });
  t.deepEqual([await post(AnyNote.create({ text: "eleven long" })), await rows()], [400, []]);
});

test.serial("mail goes to the log, until a setting replaces the mailer", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "mail-"));
  t.teardown(() => rm(folder, { recursive: true }));
  const file = join(folder, "outbox.txt");
  const [plain, filing] = [appFor(t), appFor(t, { mail: { kind: "file", file } })];
  await plain.post(NoteToGrace.create());
  await filing.post(NoteToGrace.create());
  t.deepEqual(plain.log.slice(1), ['Mail to grace: "ada wrote: Hi @grace" [LogMailer]']);
  t.deepEqual(filing.log.slice(1), []);
  t.is(await readFile(file, "utf8"), "To: grace\n\nada wrote: Hi @grace\n\n");
});

test.serial("a request under way is answered before the application stops", async (t) => {
  const { app, post } = appFor(t);
  app.override(Mailer, { useValue: { send: async () => void app.dispose() } });
  t.is(await post(NoteToGrace.create()), 201);
  t.like(await rows(), [{ author: "ada" }]);
});

test.serial("on its own, with no database, the service publishes what it stores", async (t) => {
  const { unit, stubOf } = await isolateAsync(Notes);
  stubOf(Database).query.resolves([]);
  const note = AnyNote.create();
  await unit.add(note);
  t.deepEqual(stubOf(Database).query.calls[1]![1], [note.author, note.text]);
  t.deepEqual(stubOf(Events).publish.calls, [["note.added", note]]);
});
