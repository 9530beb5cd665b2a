// A class's fields exist only on its instances, and start() builds no lazy or prototype bean. To
// catch their mistakes without constructing anything, the class's source is searched.
import { type AbstractClass, lineage } from "../../core/annotation/class.js";
import { sourceOf } from "../../core/annotation/wrappers.js";
import { prototypeChain } from "../../core/descriptors.js";
import type { Kind } from "../../settings/text-types.js";

// `this` that is indexed or handed to other code, by which any name may be added to the instance.
const ESCAPING_THIS =
  /(?<!\.bind\(|return |__runInitializers\()\bthis\b(?!\s*\??\.\s*[\w#$]|,\s*"\w+"| +[a-z])/;
const OTHER_INSTANCE = /\bconstructor\s*\([^)]*\)\s*\{[^}]*\breturn\b/;
const FIELD = /(?:\bthis\.|\bthis,\s*"|^\s*|[;{}] *)([A-Za-z_$][\w$]*)(?=\s*[=;"}])/gm;

const LITERAL = /(?:(?:(-?[\d.][\d._e]*)|(true|false|![01]))(?= *[;,)}\n])|["'`[{]|null\b)/.source;

const sources = new WeakMap<AbstractClass, string | undefined>();

function readSource(type: AbstractClass): string | undefined {
  const holders = prototypeChain(type.prototype as object).slice(0, -1);
  const methods = holders
    .flatMap((holder) => Object.values(Object.getOwnPropertyDescriptors(holder)))
    .map(({ value }): unknown => value);
  const texts = [...new Set([...lineage(type), ...methods])].flatMap((each) =>
    typeof each === "function" ? sourceOf(each) : [],
  );
  const source = texts.join("\n");
  const isHidden = !/^class\b/.test(source) || /\[(native code|bytecode)]/.test(source);
  return isHidden || ESCAPING_THIS.test(source) || OTHER_INSTANCE.test(source) ? undefined : source;
}

/** The source of the class, its bases and its methods, unless it may not show every field. */
function searchableSource(type: AbstractClass): string | undefined {
  if (!sources.has(type)) sources.set(type, readSource(type));
  return sources.get(type);
}

/** False only if no instance of the class can have an own field with this name. */
export function mayHaveField(type: AbstractClass, name: string): boolean {
  const source = searchableSource(type);
  // A bundler may spell other letters as escapes.
  if (source === undefined || !/^\w+$/.test(name)) return true;
  return new RegExp(`\\b${name}\\b`).test(source);
}

/** `Number` or `Boolean`, if every plain value that the source gives the field is one. */
export function initialKind(type: AbstractClass, name: string): Kind | undefined {
  const source = searchableSource(type);
  if (source === undefined || !/^\w+$/.test(name)) return undefined;
  const start = `(?:(?:[;{}\\n]\\s*|\\bthis\\.)#?${name}\\s*=|\\bthis,\\s*"${name}",)\\s*`;
  const literals = source.matchAll(new RegExp(start + LITERAL, "g"));
  const kinds = new Set(
    Array.from(literals, ([, number, flag]) => (number ? Number : flag ? Boolean : undefined)),
  );
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** The names that look like fields in the class's source, to suggest the nearest of. */
export function likelyFields(type: AbstractClass): string[] {
  return Array.from(searchableSource(type)?.matchAll(FIELD) ?? [], (match) => match[1]!);
}
