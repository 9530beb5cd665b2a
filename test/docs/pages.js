import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/command.js";

const FENCE = /^( *)(`{3,})(.*)\n([\s\S]*?)^\1\2$/gm;

/** A Markdown file as its fenced code blocks and the prose between them. */
export function readPage(path) {
  const text = readFileSync(join(repository, path), "utf8");
  const blocks = [...text.matchAll(FENCE)].map(({ 3: info, 4: code, index }) => {
    const [language, ...tags] = info.trim().split(/\s+/);
    return { path, line: text.slice(0, index).split("\n").length, language, tags, code };
  });
  return { path, blocks, prose: text.replace(FENCE, "") };
}

const docs = readdirSync(join(repository, "docs")).filter((name) => name.endsWith(".md"));

export const pages = ["README.md", ...docs.map((name) => `docs/${name}`)].map(readPage);
