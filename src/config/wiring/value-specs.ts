// A spec is a file's value with its placeholders, types and references looked up. `produce` makes a
// real value of it, once the type of the property or argument that takes it is known.
import type { Kind, TextType } from "../../settings/text-types.js";
import type { Place } from "../source.js";
import type { NamedType } from "./type-names.js";

/** Text whose type may depend on its target. */
export interface TextSpec {
  readonly kind: "text";
  readonly place: Place;
  readonly text: string;
  /** The value that JSON or YAML gives it, which is used if nothing tells its type. */
  readonly literal: unknown;
  /** The type that the file names. */
  readonly type: TextType | undefined;
  /** What the file says, if a setting went into the text. Messages show this in its place. */
  readonly template?: string | undefined;
}

/** A setting that is `null`, a list or an object. */
export interface SettingSpec {
  readonly kind: "setting";
  readonly place: Place;
  readonly value: unknown;
  /** The type that the file names. */
  readonly named: NamedType | undefined;
  /** What the file says. Messages show this in the value's place. */
  readonly template: string;
  /** It is not copied: it is a bean, or inside something that was copied already. */
  readonly isShared?: boolean;
}

/** `null`, or the id in an `idref`. */
interface ConstantSpec {
  readonly kind: "constant";
  readonly place: Place;
  readonly value: unknown;
}

/** A bean that the container supplies. */
export interface NeedSpec {
  readonly kind: "need";
  readonly place: Place;
  readonly index: number;
  /** Its id, if it is a collection of the `util` namespace, whose text has no type of its own. */
  readonly collection?: string;
}

/** An array or a `Set`. */
export interface ListSpec {
  readonly kind: "list" | "set";
  readonly place: Place;
  readonly type: Kind | undefined;
  readonly items: readonly ValueSpec[];
}

/** A `Map` or a plain object. */
export interface MapSpec {
  readonly kind: "map" | "object" | "props";
  readonly place: Place;
  readonly type: Kind | undefined;
  readonly entries: readonly (readonly [key: ValueSpec, value: ValueSpec])[];
}

/** What {@link produce} makes a value from. */
export type ValueSpec = TextSpec | SettingSpec | ConstantSpec | NeedSpec | ListSpec | MapSpec;
