import { warnOnce } from "../../core/errors/warn-once.js";
import { type KeyFilterMaker, literalKeyFilter } from "./event-annotation.js";
import { isKeyName } from "./key-names.js";

/** A key and the modifiers that go with it. All but `written` is in lower case. */
interface Combination {
  readonly written: string;
  readonly key: string;
  readonly modifiers: readonly string[];
}

type KeyEvent = Partial<KeyboardEvent>;

const FLAGS = { control: "ctrlKey", alt: "altKey", shift: "shiftKey", meta: "metaKey" } as const;

const ALIASES = /* @__PURE__ */ new Map([
  ["ctrl", "control"],
  ["cmd", "meta"],
  ["command", "meta"],
  ["option", "alt"],
  ["esc", "escape"],
  ["space", " "],
  ["plus", "+"],
]);

function parse(written: string): Combination {
  // A plus sign at the end is the key itself.
  const names = written
    .toLowerCase()
    .split(/\+(?!$)/)
    .map((name) => name.trim() || name)
    .map((name) => ALIASES.get(name) ?? name);
  return { written, key: names.pop()!, modifiers: names };
}

/** What is wrong with the `key` of the method `label`, if no key press can match it. */
export function keyProblem(written: string, label: string): string | undefined {
  const { key, modifiers } = parse(written);
  const isModifier = (name: string): boolean => name === "mod" || Object.hasOwn(FLAGS, name);
  if (isKeyName(key) && modifiers.every(isModifier)) return undefined;
  return `${label} listens for "${written}", which is no key.`;
}

/** The fix for a `keyProblem`. */
export const KEY_FIX =
  'Use a value of event.key, such as "ArrowUp", after any of Control+, Alt+, Shift+, Meta+ and Mod+.';

/** Warns of a key handler whose selector is written like a key. */
function warnIfKeyAsSelector(source: unknown, label: string): void {
  // Tags such as "select" and "LINK" are keys too, but nobody writes them as "Select".
  if (typeof source !== "string" || !/^[A-Z]([a-z]|\d+$)/.test(source)) return;
  if (keyProblem(source, label)) return;
  warnOnce(`${label} has "${source}" as its selector.\nFor the key, write { key: "${source}" }.`);
}

/** Whether the event of this name comes from a keyboard. */
export function isKeyEvent(event: string | undefined): boolean {
  return event === "keydown" || event === "keyup" || event === "keypress";
}

function hasKey({ written, key, modifiers }: Combination, event: KeyEvent): boolean {
  const pressed = event.key ?? "";
  // Alone, "a" and "A" are different keys.
  if (written.length === 1) return pressed === written;
  if (pressed.toLowerCase() === key) return true;
  // Option on a Mac, a non-Latin layout, or Shift on a digit changes the character. Then the
  // physical key is compared.
  const isChanged = /[^ -~]|^Dead$/.test(pressed) || (event.shiftKey && /\d/.test(key));
  const isTyped = event.getModifierState?.("AltGraph") && event.ctrlKey;
  const place = /^(?:Key|Digit)(.)$/.exec(event.code ?? "")?.[1]!.toLowerCase();
  return modifiers.length > 0 && !!isChanged && !isTyped && place === key;
}

function hasModifiers({ written, key, modifiers }: Combination, event: KeyEvent): boolean {
  const { platform } = (event.view ?? globalThis).navigator ?? {};
  const mod = /^(Mac|iP)/.test(platform) ? "meta" : "control";
  const wanted = modifiers.map((name) => (name === "mod" ? mod : name));
  // Whether "?" or "A" takes Shift depends on the keyboard, so the character alone decides.
  const isSign = /^[^\p{L} ]$/u.test(key) && event.key === key;
  const impliesShift = isSign || /^\p{Lu}$/u.test(written);
  return (
    wanted.every((name) => event[FLAGS[name as keyof typeof FLAGS]]) &&
    Object.entries(FLAGS).every(
      ([name, flag]) =>
        !event[flag] || wanted.includes(name) || name === key || (name === "shift" && impliesShift),
    )
  );
}

/** Safari ends a composition before its last keydown, which only the key code then gives away. */
function isForInputMethod(event: KeyEvent | undefined): boolean {
  return !!event?.isComposing || event?.keyCode === 229;
}

/** The filter for a handler that may hear a keyboard. */
export const keyFilterFor: KeyFilterMaker = (options, label) => {
  const hearsKeyboard = isKeyEvent(options.event);
  const literal = literalKeyFilter(options, label);
  if (hearsKeyboard) [options.source].flat().forEach((one) => warnIfKeyAsSelector(one, label));
  if (!literal) {
    return hearsKeyboard
      ? (event) => event?.key !== "Enter" || !isForInputMethod(event)
      : undefined;
  }
  const combinations = [options.key].flat().map((written) => parse(String(written)));
  for (const { written } of hearsKeyboard ? combinations : []) {
    const problem = keyProblem(written, label);
    if (problem) warnOnce(`${problem}\n${KEY_FIX}`);
  }
  return (event) => {
    if (!event || isForInputMethod(event)) return false;
    // Other events have keys too, as a storage event does.
    if (typeof event.key !== "string" || !(hearsKeyboard || "ctrlKey" in event)) {
      return literal(event);
    }
    return combinations.some(
      (one) =>
        hasKey(one, event) &&
        ((one.modifiers.length === 0 && !options.exact) || hasModifiers(one, event)),
    );
  };
};
