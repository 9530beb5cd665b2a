import type { Class } from "../../core/annotation/class.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import type { Token } from "../../core/token-types.js";
import type { Definitions } from "../definitions.js";
import type { Inheritance } from "../inheritance.js";
import type { Word } from "../model.js";
import type { WiringOptions } from "../options.js";
import type { Name, Placeholders } from "../placeholders.js";
import { type Problems, quote } from "../problems.js";

/** What is needed to turn one load's definitions into recipes. */
export interface Context {
  readonly options: WiringOptions;
  readonly problems: Problems;
  readonly placeholders: Placeholders;
  readonly definitions: Definitions;
  readonly inheritance: Inheritance;
  /** Text loses the spaces around it, as `trim-values` asks. */
  readonly trimsValues: boolean;
  /** What `<context:component-scan>` finds, by id. */
  readonly components: readonly (readonly [id: string, type: Class])[];
  /** The token that a bean with this id is registered under and asked for by. */
  readonly tokenOf: (id: string) => Token;
  /** Has the container keep the value out of its messages, as it does with a setting. */
  readonly noteSecret: (value: unknown) => void;
  /** Tells what the factory method of the bean with this id has made. */
  readonly noteProduct: (id: string, product: unknown) => void;
  /** Whether the container already has a bean for the token. */
  readonly isRegistered: (token: Token) => boolean;
}

/** The entry of `classes` with this name, if it is a class. */
export function givenClass(name: string, { options: { classes } }: Context): Class | undefined {
  const type: unknown = Object.hasOwn(classes, name) ? classes[name] : undefined;
  return typeof type === "function" && type.prototype ? (type as Class) : undefined;
}

/** The class that the file names, or `undefined` if that was reported. */
export function classNamed(word: Word, context: Context): Class | undefined {
  const name = context.placeholders.name(word);
  return name && (givenClass(name.text, context) ?? reportClass(name, context));
}

function reportClass({ text, written, place }: Name, { options, problems }: Context): undefined {
  if (Object.hasOwn(options.classes, text)) {
    const problem = `The entry ${quote(written)} of the \`classes\` option is not a class.`;
    return problems.add(place, problem, "Pass the class itself; look for a circular import.");
  }
  if (/\.Property(Sources)?PlaceholderConfigurer$/.test(written)) {
    const fix = 'Write <context:property-placeholder location="…"/> in place of this bean.';
    return problems.add(place, `The class ${quote(written)} is unknown.`, fix);
  }
  const names = Object.keys(options.classes);
  // A file written from habit has a Java package before the name.
  const hint =
    didYouMean(written.normalize("NFKC"), names) || didYouMean(written.split(".").at(-1)!, names);
  const fix = `${hint}A file can name only the classes in the \`classes\` option.`;
  return problems.add(place, `The class ${quote(written)} is unknown.`, fix);
}
