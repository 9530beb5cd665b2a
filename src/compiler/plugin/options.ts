import { BeanwireError } from "../../core/errors/beanwire-error.js";

/** The options of the bundler plugins. Paths are taken from the bundler's root folder. */
export interface PluginOptions {
  /** A tsconfig or its folder. By default the nearest at or above the root. */
  readonly project?: string;
  /** The pages that views with no layout of their own are found in, to check their selectors. */
  readonly html?: readonly string[];
}

/** Refuses a misspelt option, with which the plugin would quietly work on another project. */
export function checkOptions(options: PluginOptions): void {
  const { project, html, ...others } = options;
  const [unknown] = Object.keys(others);
  const problem =
    (unknown !== undefined && `The plugin has no option "${unknown}".`) ||
    (project !== undefined && typeof project !== "string" && "The plugin's project is no path.") ||
    (html !== undefined && !Array.isArray(html) && "The plugin's html is no array.");
  if (!problem) return;
  const fix = 'Its options are written as { project: "tsconfig.json", html: ["index.html"] }.';
  throw new BeanwireError("INVALID_CONFIG", problem, fix);
}
