import { ts } from "ts-morph";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel, MemberModel } from "../scan/model.js";
import { valueParameters } from "../scan/syntax.js";
import type { BinderModule } from "./module.js";
import type { TypeUse } from "./type-use.js";

/** The member or constructor that declares a type. */
export interface Place {
  /** The class through which it is reached. */
  readonly host: ClassModel;
  readonly node: ts.ClassElement;
  /** `undefined` for the constructor. */
  readonly member: MemberModel | undefined;
  /** The parameter's index, for a method or the constructor. */
  readonly index: number;
}

/** Where the type of a use is declared. */
export function placeOf({ model }: BinderModule, use: TypeUse): Place | undefined {
  const node = ts.findAncestor(use.node, ts.isClassElement);
  if (!node || !ts.isClassLike(node.parent)) return undefined;
  const owner = model.classOf(node.parent);
  const parameter = ts.findAncestor(use.node, ts.isParameter);
  const member = owner.members.find(
    (one) => !one.isStatic && one.node.name.getText() === node.name?.getText(),
  );
  return {
    host: lineageOf(use.user).includes(owner) ? use.user : owner,
    node: member?.node ?? node,
    member,
    index: parameter && ts.isFunctionLike(node) ? valueParameters(node).indexOf(parameter) : 0,
  };
}

/**
 * How many overloads follow the last one that shows the type from outside. `undefined` if none
 * does, or if a getter of another type stands in for it.
 */
export function overloadsAfter({ node, index }: Place): number | undefined {
  if (!ts.isFunctionLike(node)) return 0;
  const namesakes = (node.parent as ts.ClassLikeDeclaration).members.filter(
    (one) => one.name?.getText() === node.name?.getText(),
  );
  const own = valueParameters(node)[index]?.type?.getText();
  const getter = namesakes.find((one) => one !== node && ts.isGetAccessor(one));
  if (getter && ts.isGetAccessor(getter)) {
    return !getter.type || getter.type.getText() === own ? 0 : undefined;
  }
  const overloads = namesakes.filter((one) => one !== node && one.kind === node.kind);
  if (overloads.length === 0) return 0;
  const after = overloads
    .reverse()
    .findIndex(
      (one) => valueParameters(one as ts.MethodDeclaration)[index]?.type?.getText() === own,
    );
  return after < 0 ? undefined : after;
}
