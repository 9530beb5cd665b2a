import { failureAt } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { type Need, described } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import { TEXT_TYPES } from "../../settings/text-types.js";
import { checkFilesWereRead } from "../definitions.js";
import {
  type BeanDefinition,
  type MapValue,
  NONE,
  type RefValue,
  type TextValue,
  type Value,
  type Word,
} from "../model.js";
import { hasPlaceholder } from "../placeholders.js";
import { didYouMeanIfShort, quote } from "../problems.js";
import { type Place, locate } from "../source.js";
import { type Context, givenClass } from "./context.js";
import { Located } from "./located.js";
import { misfitOf } from "./produce.js";
import { type NamedType, TYPE_NAMES, builtInType } from "./type-names.js";
import type { MapSpec, NeedSpec, TextSpec, ValueSpec } from "./value-specs.js";

class BeanNeed extends Located {
  /** What to do if there is no such bean, in the terms of a file. */
  get fix(): string {
    return "Correct the ref, give a bean that id, or register one in code.";
  }

  constructor(
    readonly token: Token,
    member: string,
    place: Place,
  ) {
    super(member, place);
  }
}

/** Makes the need for an inner bean, or gives `undefined` if it was reported. */
type InnerNeed = (bean: BeanDefinition) => Need | undefined;

/** Turns the values of one step into specs, and gathers what they need from the container. */
export class ValueReader {
  #needs: Need[] | undefined;

  constructor(
    private readonly context: Context,
    private readonly innerNeed: InnerNeed,
  ) {}

  /** What the values read so far need. Their specs refer to these by index. */
  get needs(): readonly Need[] {
    return this.#needs?.slice() ?? NONE;
  }

  /**
   * The spec for the value of `member`. After a reported problem, it is the constant `undefined`.
   */
  read(value: Value, member: string): ValueSpec {
    return this.#read(value, member) ?? { kind: "constant", place: value.place, value: undefined };
  }

  /** Adds a need for the bean with this id. */
  refer(id: Word, member: string): ValueSpec | undefined {
    const { placeholders, definitions, problems, tokenOf } = this.context;
    const name = placeholders.name(id);
    if (!name) return undefined;
    // Checked here, because the container's own error would show the id, which comes from a
    // setting.
    if (name.text !== name.written && !this.#isKnown(name.text)) {
      return this.#reportUnknown(name.written, id.place);
    }
    if (name.text.startsWith("&") && !this.#isKnown(name.text)) {
      const problem = `The reference ${quote(name.written)} to a FactoryBean is not supported.`;
      const fix =
        "Remove the &: no bean is unwrapped. For its product, use factory-bean and factory-method.";
      return problems.add(id.place, problem, fix);
    }
    const bean = definitions.find(name.text);
    if (bean?.abstract) {
      const problem = `The bean ${quote(name.written)} is abstract, so it is never built.`;
      return problems.add(id.place, problem, "Refer to a bean that has it as its parent.");
    }
    const spec = this.#need(new BeanNeed(tokenOf(name.text), member, id.place), id.place);
    return bean?.collection ? { ...spec, collection: name.written } : spec;
  }

  #need(need: Need, place: Place): NeedSpec {
    this.#needs ??= [];
    this.#needs.push(need);
    return { kind: "need", place, index: this.#needs.length - 1 };
  }

  #isKnown(id: string): boolean {
    const { definitions, isRegistered, tokenOf } = this.context;
    return definitions.byName.has(id) || tokenOf(id) !== id || isRegistered(id);
  }

  #reportUnknown(written: string, place: Place): undefined {
    const { definitions, problems } = this.context;
    const hint = didYouMeanIfShort(written, definitions.byName.keys());
    const fix = `${hint}Define it, or register it before the file is loaded.`;
    return problems.add(place, `No bean has the id ${quote(written)}.`, fix);
  }

  #read(value: Value, member: string): ValueSpec | undefined {
    // The `type` of a bean is ignored: Java needs it to pick a constructor, and it is often an
    // interface that no class here stands for.
    const typeName =
      value.type && !["ref", "bean", "null"].includes(value.kind) ? value.type : undefined;
    const type = typeName && this.#typeNamed(typeName);
    if (typeName && !type) return undefined;
    const { place } = value;
    switch (value.kind) {
      case "text":
        return this.#readText(value, type, member);
      case "null":
        return { kind: "constant", place, value: null };
      case "ref":
        return this.refer(value, member);
      case "idref":
        return this.#readId(value);
      case "bean": {
        const inner = this.innerNeed(value.bean);
        return inner && this.#need({ ...inner, label: member }, place);
      }
      case "list":
      case "set": {
        const items = value.items.map((item) => this.read(item, member));
        return { kind: value.kind, place, type: type?.kind, items };
      }
      default: {
        const entries = value.entries.map(
          (entry) => [this.read(entry.key, member), this.read(entry.value, member)] as const,
        );
        const all = value.files ? this.#withFiles(value, entries) : entries;
        return { kind: value.kind, place, type: type?.kind, entries: all };
      }
    }
  }

  /** Adds the entries of the files of `<util:properties>`, which are as secret as settings. */
  #withFiles(
    { files, overridesFiles, place }: MapValue,
    own: MapSpec["entries"],
  ): MapSpec["entries"] {
    checkFilesWereRead(files!, this.context.problems);
    const specOf = (text: string, template?: string): ValueSpec => {
      return { kind: "text", place, text, literal: text, type: undefined, template };
    };
    const read = Array.from(
      files!.entries ?? [],
      ([key, text]) => [specOf(key), specOf(text, key)] as const,
    );
    this.context.noteSecret([...(files!.entries?.values() ?? [])]);
    return overridesFiles ? [...read, ...own] : [...own, ...read];
  }

  #typeNamed({ text, place }: Word): NamedType | undefined {
    const kind = givenClass(text, this.context);
    const type = kind ? { kind } : builtInType(text);
    if (type) return type;
    const hint = didYouMean(text, [...TYPE_NAMES, ...Object.keys(this.context.options.classes)]);
    const fix = `${hint}Use ${TYPE_NAMES.join(", ")} or one of the \`classes\`.`;
    return this.context.problems.add(place, `The type ${quote(text)} is unknown.`, fix);
  }

  #readId(id: RefValue): ValueSpec | undefined {
    const name = this.context.placeholders.name(id);
    if (name && !this.#isKnown(name.text)) return this.#reportUnknown(name.written, id.place);
    return name && { kind: "constant", place: id.place, value: name.text };
  }

  #readText(value: TextValue, named: NamedType | undefined, member: string): ValueSpec | undefined {
    // Most text has nothing to look up, so the value itself serves as its spec.
    const { trimsValues } = this.context;
    if (!named && !trimsValues && !hasPlaceholder(value.text)) return value as TextSpec;
    const { place } = value;
    let text = trimsValues ? value.text.trim() : value.text;
    let literal: unknown = value.literal;
    let template: string | undefined;
    if (hasPlaceholder(text)) {
      const expanded = this.context.placeholders.expand(text, place);
      if (!expanded) return undefined;
      const { origin, value: found } = expanded;
      if (origin === "setting") template = text;
      if (found === null || Object(found) === found) {
        return this.#checked(
          { kind: "setting", place, value: found, named, template: text },
          member,
        );
      }
      text = expanded.spelling ?? `${found as string}`;
      if (typeof found !== "string") literal = found;
      else literal = origin === "text" && literal !== undefined ? text : undefined;
    }
    if (trimsValues) {
      text = text.trim();
      if (typeof literal === "string") literal = text;
    }
    const type = named && (named.text ?? TEXT_TYPES.get(named.kind));
    const spec: TextSpec = { kind: "text", place, text, literal, type, template };
    if (!type) return named ? this.#construct(spec, value.type!, member) : spec;
    return this.#checked(spec, member);
  }

  /** The spec, if it fits the type that the file names. */
  #checked(spec: ValueSpec, member: string): ValueSpec | undefined {
    const misfit = misfitOf(spec, {});
    return misfit ? this.context.problems.addError(misfit.place, misfit.errorFor(member)) : spec;
  }

  /** Text of one of the user's classes is handed to its constructor. */
  #construct({ text, place }: TextSpec, word: Word, member: string): ValueSpec | undefined {
    const type = givenClass(word.text, this.context);
    if (!type) {
      const problem = `Text cannot have the type ${quote(word.text)}.`;
      return this.context.problems.add(word.place, problem, "Write the collection out.");
    }
    const label = `${word.text} (${locate(place)})`;
    const make = (): unknown => {
      try {
        return new type(text as never);
      } catch (error) {
        throw failureAt(label, error);
      }
    };
    return this.#need(
      { ...described({ label, type, args: [], make, steps: [] }), label: member, owned: true },
      place,
    );
  }
}
