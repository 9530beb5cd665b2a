// Users check their binders in. So these are never generated again: they stand for what format 1
// has put into the world, which every later release must still compile and run.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { errorsIn, strictProgram } from "../support/type-check.js";
import { expected, runShop, shopFolder } from "./shop.js";

for (const legacy of [true, false]) {
  test(`stored binders run with ${legacy ? "legacy" : "standard"} decorators`, async (t) => {
    t.deepEqual(await runShop(t, shopFolder, { legacy }), { result: expected, warnings: [] });
  });
}

test("stored binders compile", (t) => {
  const files = readdirSync(shopFolder).map((name) => join(shopFolder, name));
  const program = strictProgram(files, { types: [] });
  t.deepEqual(
    files.flatMap((file) => errorsIn(program, file)),
    [],
  );
});
