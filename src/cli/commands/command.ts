import type { PipelineOptions } from "../../compiler/pipeline.js";
import type { SourceProject } from "../../compiler/project/project.js";
import type { Flags } from "../arguments.js";
import type { Terminal } from "../terminal.js";

/** What a command works with. */
export interface Invocation {
  readonly project: SourceProject;
  readonly options: PipelineOptions;
  readonly flags: Flags;
  readonly terminal: Terminal;
}

/** How one run of a command ended. */
export interface Outcome {
  readonly succeeded: boolean;
  /** Files other than the program's that the result depends on. */
  readonly inputs?: readonly string[];
  /** Files that it wrote or removed. */
  readonly touched?: readonly string[];
}

/** One run of a command. */
export type Command = (invocation: Invocation) => Outcome | Promise<Outcome>;
