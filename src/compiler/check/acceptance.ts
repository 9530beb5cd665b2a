// The comment by which a user accepts a place that the check cannot see.
import { ts } from "ts-morph";

const ACCEPTANCE = /^\/[/*][\s*]*beanwire-accept[ \t]+([\w, \t-]+)/;

/** How to accept a place with this code, as the end of its fix. */
export function howToAccept(code: string): string {
  return `To accept it, write "// beanwire-accept ${code}" above it.`;
}

/** Whether the file accepts any place. */
export function hasAcceptance({ text }: ts.SourceFile): boolean {
  return text.includes("beanwire-accept");
}

/** Whether a comment that names the code stands before the node, or before what holds it. */
export function isAccepted(node: ts.Node, code: string): boolean {
  const { text } = node.getSourceFile();
  const namesCode = ({ pos, end }: ts.CommentRange): boolean =>
    !!ACCEPTANCE.exec(text.slice(pos, end))?.[1]!
      .split(/[\s,]+/)
      .includes(code);
  return !!ts.findAncestor(node, (holder) => {
    if (ts.isSourceFile(holder)) return false;
    // A class's name comes after its decorators, and the comment may stand between them.
    const modifiers = ts.isClassLike(holder) ? (holder.modifiers ?? []) : [];
    const starts = [holder.pos, ...modifiers.map(({ end }) => end)];
    return starts.some((start) => ts.getLeadingCommentRanges(text, start)?.some(namesCode));
  });
}
