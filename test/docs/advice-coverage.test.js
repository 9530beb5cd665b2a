// Each piece of advice in the source is quoted by a test in advice/, which follows it.
import test from "ava";
import { isText, nodesIn } from "./source.js";

const VERBS =
  `Add Annotate Await Call Change Check Close Compile Correct Count Declare Define Export Expose
  Finish Flatten Give Have Import Indent Inject Install Keep List Load Look Make Map Merge Move Name Override
  Pass Point Put Read Refer Register Remove Rename Render Resolve Run Save See Set Share Shorten Split Stop
  Take Use Write`.split(/\s+/);
const OPENING = `(?:${VERBS.join("|")})\\b|(?:To|For|If|Inside|With(?= [A-Z])) [^,.]+, `;

/** Enough of a sentence that gives an order to tell it from the others. */
const ADVICE = new RegExp(`(?:^|[.?:]\\s+)(?=${OPENING})(.{1,28})`, "g");

const EXCEPTIONS = [
  // No folder refuses root, as whom the tests may run.
  "Check that the folder is writable",
  // It takes a real browser: view/browser/components.test.js follows it.
  "Rename the member, or make it #private.",
  // The help text is no message.
  "Set NO_COLOR to turn colours off.",
];

const quoted = nodesIn("test/docs/advice")
  .filter(isText)
  .map(({ text }) => text)
  .concat(EXCEPTIONS)
  .join("\n");

const advice = nodesIn("src")
  .filter(isText)
  .flatMap((node) =>
    [...node.text.matchAll(ADVICE)]
      .map(([, words]) => ({ file: node.getSourceFile().fileName, words }))
      // A single word is a name, such as "Map".
      .filter(({ words }) => words.includes(" ")),
  );

test("all advice is followed by a test", (t) => {
  t.true(advice.length > 400);
  const isMissed = ({ words }) => !quoted.includes(words);
  t.deepEqual(
    advice.filter(isMissed).map(({ file, words }) => `${file}: ${words}`),
    [],
  );
});
