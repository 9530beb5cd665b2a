import { ts } from "ts-morph";

/** The text of a declaration's doc comment, without its tags. */
export function commentOf(declaration: ts.Declaration): string {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const { text } = holder.getSourceFile();
  // The program is parsed without doc comments, for speed, so they are read from the text.
  const comments = (ts.getLeadingCommentRanges(text, holder.pos) ?? []).map(({ pos, end }) =>
    text.slice(pos, end),
  );
  const body = comments.findLast((comment) => comment.startsWith("/**"))?.slice(3, -2) ?? "";
  const lines = body.split(/\r?\n/).map((line) => line.replace(/^\s*\*? ?/, "").trimEnd());
  const firstTag = lines.findIndex((line) => /^@[a-z]/.test(line));
  return lines
    .slice(0, firstTag < 0 ? undefined : firstTag)
    .join("\n")
    .trim();
}
