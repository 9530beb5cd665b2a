import { readFileSync } from "node:fs";
import { Window } from "happy-dom";

/** The body of an HTML file, in a DOM that loads nothing and sets no globals. */
export function openPage(path: string): HTMLElement {
  const { document } = new Window();
  document.write(readFileSync(path, "utf8").replace(/<link .*|<script .*/g, ""));
  return document.body as unknown as HTMLElement;
}
