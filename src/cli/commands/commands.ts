import type { Observer } from "../../compiler/observer.js";
import { loadProcessors } from "../../compiler/processors/load-processors.js";
import { SourceProject } from "../../compiler/project/project.js";
import type { Flags } from "../arguments.js";
import type { Terminal } from "../terminal.js";
import { watch } from "../watch.js";
import { check } from "./check.js";
import { generate } from "./generate.js";
import { docs, graph } from "./print.js";

const COMMANDS = { check, generate, graph, docs };

/** Runs a command, under `--watch` for ever. Answers whether it succeeded. */
export async function runCommand(
  name: keyof typeof COMMANDS,
  flags: Flags,
  terminal: Terminal,
): Promise<boolean> {
  const observer: Observer = {
    progress: (activity) => terminal.progress(activity),
    log: flags.verbose ? (line) => terminal.note(line) : undefined,
  };
  const project = new SourceProject(flags.project, observer);
  const processors = (await Promise.all((flags.processor ?? []).map(loadProcessors))).flat();
  const options = { ...observer, html: flags.html, processors };
  const invocation = { project, options, flags, terminal };
  if (flags.watch) return watch(COMMANDS[name], invocation);
  return (await COMMANDS[name](invocation)).succeeded;
}
