import { createRequire } from "node:module";
import { ensurePeer } from "../compiler/peers.js";
import { readArguments } from "./arguments.js";
import { HELP } from "./help.js";
import { reportFailure } from "./report.js";
import { Terminal } from "./terminal.js";

function version(): string {
  return (createRequire(import.meta.url)("../../package.json") as { version: string }).version;
}

/** Runs a command line, and answers with the exit code. */
export async function run(args: string[]): Promise<number> {
  const request = readArguments(args);
  const terminal = new Terminal();
  if (request.command === "mistake") {
    terminal.note(`${request.message.trimEnd()}\nSee beanwire --help.`);
    return 2;
  }
  if (request.command === "help" || request.command === "version") {
    terminal.print(request.command === "help" ? HELP.trimEnd() : version());
    return 0;
  }
  try {
    // The commands are loaded only now, so that the above is quick and needs no optional package.
    ensurePeer("ts-morph");
    const { runCommand } = await import("./commands/commands.js");
    return (await runCommand(request.command, request.flags, terminal)) ? 0 : 1;
  } catch (error) {
    reportFailure(error, request.flags, terminal);
    return 1;
  }
}
