import { parseArgs } from "node:util";
import { didYouMean } from "../core/errors/nearest-name.js";

const OPTIONS = {
  project: { type: "string", short: "p" },
  html: { type: "string", multiple: true },
  processor: { type: "string", multiple: true },
  watch: { type: "boolean" },
  check: { type: "boolean" },
  format: { type: "string" },
  strict: { type: "boolean" },
  "deny-warnings": { type: "boolean" },
  json: { type: "boolean" },
  verbose: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** The options of each command, beside `--project` and `--verbose`. */
const COMMANDS = {
  check: ["html", "processor", "watch", "json", "format", "strict", "deny-warnings"],
  generate: ["html", "processor", "watch", "json", "check"],
  graph: ["format", "json"],
  docs: [],
};

const FORMATS = { check: ["text", "github", "json"], graph: ["mermaid", "dot", "json"] };

/** The options on the command line. */
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** What the command line asks for. */
export type Request =
  | { readonly command: keyof typeof COMMANDS; readonly flags: Flags }
  | { readonly command: "help" }
  | { readonly command: "version" }
  | { readonly command: "mistake"; readonly message: string };

function mistake(message: string): Request {
  return { command: "mistake", message };
}

function unknownOption(args: string[]): string | undefined {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const unknown = tokens.find(
    (token) => token.kind === "option" && !Object.hasOwn(OPTIONS, token.name),
  );
  if (unknown?.kind !== "option") return undefined;
  const names = Object.keys(OPTIONS).map((name) => `--${name}`);
  return `There is no option ${unknown.rawName}. ${didYouMean(unknown.rawName, names)}`;
}

function wrongFlags(command: keyof typeof COMMANDS, flags: Flags): string | undefined {
  const allowed = ["project", "verbose", ...COMMANDS[command]];
  const stray = Object.keys(flags).find((name) => !allowed.includes(name));
  if (stray) return `beanwire ${command} does not take --${stray}.`;
  if (flags.check && flags.watch) return "--check and --watch cannot be used together.";
  if (flags.format === undefined) return undefined;
  if (flags.json && flags.format !== "json") {
    return "--json and --format ask for different formats.";
  }
  const formats = command === "check" ? FORMATS.check : FORMATS.graph;
  return formats.includes(flags.format) ? undefined : `--format is one of ${formats.join(", ")}.`;
}

function readRequest(flags: Flags, [name, extra]: string[]): Request {
  if (flags.help || name === "help") return { command: "help" };
  if (flags.version) return { command: "version" };
  const names = Object.keys(COMMANDS);
  if (name === undefined) return mistake(`Name a command: ${names.join(", ")}.`);
  if (!names.includes(name)) {
    return mistake(`There is no command "${name}". ${didYouMean(name, names)}`);
  }
  if (extra !== undefined) {
    const hint = flags.html ? "Write --html before each page." : "A project is named with -p.";
    return mistake(`"${extra}" is one argument too many. ${hint}`);
  }
  const command = name as keyof typeof COMMANDS;
  const wrong = wrongFlags(command, flags);
  if (wrong) return mistake(wrong);
  return { command, flags: flags.format === "json" ? { ...flags, json: true } : flags };
}

/** Reads the command line. */
export function readArguments(args: string[]): Request {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return readRequest(values, positionals);
  } catch (error) {
    return mistake(unknownOption(args) ?? (error as Error).message);
  }
}
