// A constant list is read as it is written, but other code may have added to it.
import test from "ava";
import { reports } from "./reports.js";

const program = (list, use, request = "") => `
  @Module() export class Core { @Provides("clock") clock() { return 1; } }
  @Module() export class Mail { @Provides("mailer") mailer() { return 1; } }
  function addMail(list: (new () => object)[]) { list.push(Mail); }
  ${list}
  const modules: (new () => object)[] = [Core];
  ${use}
  ${request}
  new Container().install(...modules).resolve("mailer");`;

for (const use of [
  "addMail(modules);",
  "const same = modules; same.push(Mail);",
  "modules[1] = Mail;",
  "const options = { modules }; options.modules.push(Mail);",
]) {
  test.serial(
    `a list may hold more after ${use}`,
    reports,
    program("// unseen computed-list: Other code may add to this list.", use),
    {},
  );
}

test.serial(
  "a list that is only read holds what is written",
  reports,
  program(
    "",
    "for (const one of modules) void [one, modules.length, modules[0], ...modules];",
    "// error missing-bean: only once it is installed",
  ),
  {},
);

test.serial(
  "a list that is handed on is not named while nothing is missing",
  reports,
  program("", "addMail(modules);").replace('resolve("mailer")', 'resolve("clock")'),
  {},
);
