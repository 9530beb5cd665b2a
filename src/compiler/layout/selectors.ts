const QUOTED_OR_ESCAPED = /\\[\da-f]{1,6}\s?|\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gi;

/** Pseudo-classes that the markup alone decides. */
const STRUCTURAL =
  /^:(not|is|where|has|(first|last|only)-(child|of-type)|nth(-last)?-(child|of-type))$/i;

/** The selector with what is quoted, escaped or in brackets blanked, and its length kept. */
function outline(selector: string): string {
  const blank = (text: string): string => "_".repeat(text.length);
  return selector.replace(QUOTED_OR_ESCAPED, blank).replace(/(?<=\[)[^\]]*/g, blank);
}

function withoutArguments(shape: string): string {
  const flatter = shape.replace(/\([^()]*\)/g, (text) => "_".repeat(text.length));
  return flatter === shape ? shape : withoutArguments(flatter);
}

/** Whether what matches depends on more than markup: on state, as `:checked` does, or on the root. */
export function dependsOnState(selector: string): boolean {
  const shape = outline(selector);
  return (
    /[&|]/.test(shape) || (shape.match(/:+[\w-]+/g) ?? []).some((name) => !STRUCTURAL.test(name))
  );
}

/** What each selector of a list asks of the element itself: `a.b` for `ul > li a.b:first-child`. */
export function subjectsOf(selector: string): string[] {
  const shape = withoutArguments(outline(selector));
  return [...shape.matchAll(/([^\s,>+~]+)\s*(?:,|$)/g)].map(({ index, 1: compound }) => {
    const pseudo = compound!.indexOf(":");
    return selector.slice(index, index + (pseudo < 0 ? compound!.length : pseudo)) || "*";
  });
}
