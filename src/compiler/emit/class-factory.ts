// The `create` of a binder: one function that constructs an instance and injects it.
import { isBuiltIn } from "../scan/annotations.js";
import type { Applied } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel, ParameterModel } from "../scan/model.js";
import { isOff } from "../scan/value.js";
import { type Construction, arityOf, constructionOf } from "./arity.js";
import { type Code, type Names, block, quote } from "./code.js";
import { classesFor, hasInjector } from "./declared-types.js";
import { assignment, call, isReachable, memberNamed } from "./members.js";
import type { BinderModule } from "./module.js";
import { typeWantedBy } from "./steps.js";
import type { TypeUse } from "./type-use.js";

/** One argument or step: what is asked for once, and what is done for each instance. */
interface Piece {
  readonly ask: string;
  readonly act: string;
  readonly needsContext?: boolean;
}

interface Factory {
  readonly module: BinderModule;
  readonly type: ClassModel;
  readonly names: Names;
  /** The variable that holds the class. */
  readonly variable: string;
}

/** The type of what a link gives, where the binder took that from the source. */
function linkType({ module, type }: Factory, use: Pick<TypeUse, "type" | "wants">): string {
  if (module.isInline || !use.type) return "never";
  const declared = module.model.typeIn(type, use.type);
  const isGenericInterface = !!type.node.typeParameters && declared.kind === "interface";
  const [only, other] = isGenericInterface ? [] : classesFor({ ...use, type: declared });
  return (only && !other && module.classType(only, type)) || "never";
}

function typeArgument(type: string): string {
  return type === "never" ? "" : `<${type}>`;
}

function parameterType(factory: Factory, parameter: ParameterModel | undefined): string {
  const [annotation] = parameter?.annotations.filter(({ definition }) => definition.phase) ?? [];
  const isByType = parameter && (!hasInjector(parameter) || typeWantedBy(annotation!) === "bean");
  return isByType ? linkType(factory, { type: parameter.type, wants: "bean" }) : "never";
}

function argumentPieces(
  factory: Factory,
  { parameters, count, hasArgs }: Construction,
): (Piece & { value: string })[] {
  return parameters.slice(0, count).map((parameter) => {
    const stem = /^[\w$]+$/.test(parameter.name) ? parameter.name : "argument";
    const [link, value] = [factory.names.take(`${stem}Link`), factory.names.take(`${stem}Value`)];
    const type = hasArgs ? "never" : parameterType(factory, parameter);
    return {
      ask: `const ${link} = wiring.argument${typeArgument(type)}();`,
      act: `const ${value} = ${link}(scope);`,
      value,
    };
  });
}

/** How many values the annotation hands to its member, if it does no more than that. */
function injectedValueCount(annotation: AnnotationModel, member: MemberModel): number | undefined {
  if (isBuiltIn(annotation, "Value") || annotation.definition.origin === "defineValue") return 1;
  const { members, hasAllMembers } = annotation;
  const isPlain = hasAllMembers && isOff(members.get("lazy")) && isOff(members.get("optional"));
  if (!isBuiltIn(annotation, "Inject") || !isPlain) return undefined;
  if (member.kind !== "method") return 1;
  const token = members.get("token");
  if (!token) return arityOf(member.parameters);
  return token.kind === "array" ? token.items.length : token.kind === "computed" ? undefined : 1;
}

function propertyPiece(factory: Factory, annotation: AnnotationModel, member: MemberModel): Piece {
  const link = factory.names.take(`${member.name}Link`);
  const wants = typeWantedBy(annotation);
  const type = wants && wants !== "any" ? linkType(factory, { type: member.type, wants }) : "never";
  return {
    ask: `const ${link} = wiring.property${typeArgument(type)}(${quote(member.name)});`,
    act: assignment(factory.module, member, `${link}(scope)`),
  };
}

function methodPiece(
  factory: Factory,
  annotation: AnnotationModel,
  member: MemberModel,
  count: number,
): Piece {
  const { module, names } = factory;
  const links = Array.from({ length: count }, () => names.take(`${member.name}Link`));
  const byType = typeWantedBy(annotation) === "bean";
  const types = module.typed(() => {
    const each = links.map((_, index) => {
      const type = byType ? parameterType(factory, member.parameters[index]) : "never";
      return `${module.runtime("Link")}${typeArgument(type)}`;
    });
    return `<[${each.join(", ")}]>`;
  });
  const asked = `wiring.method${types}(${quote(member.name)}, ${count});`;
  const values = links.map((link) => `${link}(scope)`);
  return {
    ask: count > 0 ? `const [${links.join(", ")}] = ${asked}` : asked,
    act: `${call(module, member, values)};`,
  };
}

function stepPiece(factory: Factory, { annotation, member }: Applied): Piece {
  const { module, type, names } = factory;
  const name = member?.key === "string" ? quote(member.name) : "";
  // A member that a subclass redeclares may have another kind or type, so the runtime handles it.
  if (member && isReachable(member) && memberNamed(type, member.name) === member) {
    if (isBuiltIn(annotation, "PostConstruct")) {
      const done = names.take(`${member.name}Done`);
      const act = `${done}(${call(module, member, [])});`;
      return { ask: `const ${done} = wiring.postConstruct(${name});`, act };
    }
    const count = injectedValueCount(annotation, member);
    if (count !== undefined) {
      return member.kind === "method"
        ? methodPiece(factory, annotation, member, count)
        : propertyPiece(factory, annotation, member);
    }
  }
  const step = names.take(`${member?.name ?? "class"}Step`);
  const act = `${step}(host, context, scope);`;
  return { ask: `const ${step} = wiring.step(${name});`, act, needsContext: true };
}

function instanceCode(
  { module, type, variable }: Factory,
  args: readonly (Piece & { value: string })[],
  steps: readonly Piece[],
): Code {
  const made = `new ${variable}(${args.map(({ value }) => value).join(", ")})`;
  const acts = [
    ...args.map(({ act }) => act),
    steps.length > 0 ? `host = ${made};` : `return ${made};`,
    ...steps.map(({ act }) => act),
  ];
  const body = acts.flatMap((act, at) => (at > 0 ? [`at = ${at};`, act] : act));
  const hasHost = steps.length > 0;
  const hostType = (): string => `: ${module.classType(type, type)} | undefined`;
  const details = `${acts.length > 1 ? "at" : "0"}${hasHost ? ", host" : ""}`;
  return [
    ...(steps.some((step) => step.needsContext) ? ["const context = wiring.context(scope);"] : []),
    ...(hasHost ? [`let host${module.typed(hostType)};`] : []),
    ...(acts.length > 1 ? ["let at = 0;"] : []),
    ...block("try {", hasHost ? [...body, "return host;"] : body, "} catch (error) {"),
    `  throw wiring.failure(error, ${details});`,
    "}",
  ];
}

function createCode(factory: Factory, construction: Construction, steps: readonly Applied[]): Code {
  const args = argumentPieces(factory, construction);
  const pieces = steps.map((step) => stepPiece(factory, step));
  const all = [...args, ...pieces];
  const scope = all.some(({ act }) => /\bscope\)/.test(act)) ? "scope" : "";
  const body = [
    `const ${factory.variable} = wiring.type;`,
    ...all.map(({ ask }) => ask),
    ...block(`return (${scope}) => {`, instanceCode(factory, args, pieces), "};"),
  ];
  return block("create(wiring) {", body, "},");
}

/** The `create` for a class whose plan is `steps`, unless its constructor or plan is uncertain. */
export function classFactory(
  module: BinderModule,
  type: ClassModel,
  steps: readonly Applied[],
): Code {
  const construction = constructionOf(type);
  const isUncertain = steps.some(({ annotation }) => annotation.definition.phase === "unknown");
  if (!construction || isUncertain) return [];
  return module.withLocals((names) =>
    createCode({ module, type, names, variable: names.take("Type") }, construction, steps),
  );
}
