// How generated code reaches the members of a class.
import { ts } from "ts-morph";
import { lineageOf } from "../scan/lineage.js";
import { memoized } from "../scan/memo.js";
import type { ClassModel, MemberModel, ParameterModel } from "../scan/model.js";
import { key, property, quote } from "./code.js";
import type { BinderModule } from "./module.js";

const membersByName = memoized((type: ClassModel): ReadonlyMap<string, MemberModel> => {
  const members = lineageOf(type).flatMap((one) => one.members);
  const named = members.filter((member) => member.key === "string" && !member.isStatic);
  return new Map(named.map((member) => [member.name, member]));
});

/** The member that instances of the class have under the name: its own, or the nearest base's. */
export function memberNamed(type: ClassModel, name: string): MemberModel | undefined {
  return membersByName(type).get(name);
}

/** Whether code outside the class can assign or call the member by its name. */
export function isReachable(member: MemberModel): boolean {
  return member.key === "string" && !member.isStatic && !ts.isGetAccessor(member.node);
}

/** The `length` of a function with these parameters. A `?` is gone once types are. */
export function lengthOf(parameters: readonly ParameterModel[]): number {
  const end = parameters.findIndex(({ node }) => node.initializer ?? node.dotDotDotToken);
  return end < 0 ? parameters.length : end;
}

/** Whether the compiler would accept `count` arguments for the method or constructor. */
export function accepts(parameters: readonly ParameterModel[], count: number): boolean {
  return count <= parameters.length && parameters.slice(count).every((one) => one.isOptional);
}

/** Whether a method has other signatures than that of its body, or none that can be called. */
export function hasHiddenSignature({ node, owner, isOptional }: MemberModel): boolean {
  const namesakes = owner.node.members.filter((one) => one.name?.getText() === node.name.getText());
  return isOptional || namesakes.length > 1;
}

function onHost({ name, visibility }: MemberModel): string {
  return property("host", name, visibility !== "public");
}

/** The statement that assigns a field or setter of `host`. */
export function assignment(module: BinderModule, member: MemberModel, value: string): string {
  if (!member.isReadonly || module.isInline) return `${onHost(member)} = ${value};`;
  const { name } = member;
  const writable = `(host as unknown as { ${key(name)}: (typeof host)[${quote(name)}] })`;
  return `${property(writable, name)} = ${value};`;
}

/** The expression that calls a method of `host`. */
export function call(module: BinderModule, member: MemberModel, args: readonly string[]): string {
  const fits =
    module.isInline || (accepts(member.parameters, args.length) && !hasHiddenSignature(member));
  const method = fits ? onHost(member) : `(${onHost(member)} as ${module.runtime("Method")})`;
  return `${method}(${args.join(", ")})`;
}
