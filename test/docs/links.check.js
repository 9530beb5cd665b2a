import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import test from "ava";
import { repository } from "../support/command.js";
import { manifest } from "../support/entry-points.js";
import { pages, readPage } from "./pages.js";

function relativeLinks({ prose }) {
  const links = prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: (\S+)/gm);
  return [...links].map((link) => link[1] ?? link[2]).filter((link) => !/^\w+:/.test(link));
}

/** The anchors that GitHub gives the headings. */
function anchors({ prose }) {
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The manual is read in the installed package too, which has no examples or source. */
function isPacked(path) {
  return ["README.md", "LICENSE", ...manifest.files].includes(path.split(sep)[0]);
}

function resolves(page, link) {
  const [file, anchor] = decodeURI(link).split("#");
  const target = file ? join(dirname(page.path), file) : page.path;
  if (!isPacked(target) || !existsSync(join(repository, target))) return false;
  return !anchor || !target.endsWith(".md") || anchors(readPage(target)).includes(anchor);
}

for (const page of pages) {
  test(`the links of ${page.path} lead to packed files`, (t) => {
    const broken = relativeLinks(page).filter((link) => !resolves(page, link));
    t.deepEqual(broken, []);
  });
}

test("the README links to every page of the manual", (t) => {
  const [readme, ...manual] = pages;
  const linked = relativeLinks(readme).map((link) => join(link.split("#")[0]));
  const unlisted = manual.map(({ path }) => path).filter((path) => !linked.includes(path));
  t.deepEqual(unlisted, []);
});
