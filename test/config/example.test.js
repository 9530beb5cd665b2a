import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import test from "ava";

async function run(args, env) {
  const command = ["examples/run.js", "wiring", ...args];
  const options = { env: { ...process.env, ...env } };
  return (await promisify(execFile)(process.execPath, command, options)).stdout;
}

test.serial("the example prints its mail when wired for development", async (t) => {
  const lines = ["Mail to ada@example.test: Hi", "grace@example.test has already signed up", ""];
  t.is(await run([], { NEWSLETTER_GREETING: "Hi" }), lines.join("\n"));
});

test.serial(
  "the same program keeps addresses and mail on disk when wired for production",
  async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "beanwire-"));
    t.teardown(() => rmSync(folder, { recursive: true }));
    await run(["production.xml"], { DATA_FOLDER: folder });
    t.is(
      readFileSync(join(folder, "addresses.txt"), "utf8"),
      "ada@example.test\ngrace@example.test\n",
    );
    t.is(readdirSync(join(folder, "spool")).length, 2);
  },
);
