// What the index tells the runtime, so that it can notice a further bean for an interface.
import { ts } from "ts-morph";
import { fingerprint } from "../../binder/fingerprint.js";
import { compareText } from "../diagnostic.js";
import { libraryBeanNames } from "../project/library-beans.js";
import { packageTextOf } from "../project/own-files.js";
import { findBuiltIn } from "../scan/annotations.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { isSuppressedAt } from "../scan/suppressions.js";
import { type Code, block, quote } from "./code.js";
import { interfaceOf } from "./declared-types.js";
import type { TypeUse } from "./type-use.js";

/** The interfaces whose required members have the same names. */
interface Shape {
  readonly methods: readonly string[];
  readonly fields: readonly string[];
  readonly names: Set<string>;
  readonly users: Set<string>;
}

function shapesOf(model: Model, uses: readonly TypeUse[]): Shape[] {
  const shapes = new Map<string, Shape>();
  for (const use of uses) {
    const type = interfaceOf(use)?.type;
    if (!type || model.isTest(use.node) || isSuppressedAt(model, use.node, "outdated-binder")) {
      continue;
    }
    const required = type
      .getProperties()
      .filter(
        ({ flags, escapedName }) =>
          !(flags & ts.SymbolFlags.Optional) && !String(escapedName).startsWith("__@"),
      );
    const [methods, fields] = [true, false].map((isMethod) =>
      required
        .filter(
          (one) => model.checker.getTypeOfSymbol(one).getCallSignatures().length > 0 === isMethod,
        )
        .map(({ name }) => name),
    ) as [string[], string[]];
    const key = JSON.stringify([methods, fields]);
    const shape = shapes.get(key) ?? { methods, fields, names: new Set(), users: new Set() };
    shape.names.add((type.aliasSymbol ?? type.getSymbol())?.name ?? "an interface");
    shape.users.add(use.user.name);
    shapes.set(key, shape);
  }
  return [...shapes.values()];
}

/** A library runs beside beans that are none of its business. */
function isApplication(model: Model): boolean {
  const isPeer = /"peerDependencies"\s*:\s*\{[^}]*"beanwire"/.test(packageTextOf(model.program));
  const makesContainer = (call: ts.Node): boolean =>
    ts.isNewExpression(call) &&
    !model.isTest(call) &&
    model.symbols.nameIn("beanwire", call.expression) === "Container";
  return !isPeer && model.calls.some(makesContainer);
}

/** The classes that have `@Bean`, or may get it from another decorator or from `Bean()(Class)`. */
function possibleBeans(model: Model): ClassModel[] {
  const byHand = model.calls.flatMap(({ expression, arguments: given }) => {
    const isBean =
      ts.isCallExpression(expression) &&
      model.symbols.nameIn("beanwire", expression.expression) === "Bean";
    const target = isBean && given?.[0] ? model.evaluate(given[0]) : undefined;
    return target?.kind === "class" ? target.class : [];
  });
  const decorated = model.classes.filter(
    (one) => one.otherDecorators.length > 0 || findBuiltIn(one, "Bean"),
  );
  return [...decorated, ...byHand];
}

function list(texts: Iterable<string>): string {
  return `[${[...new Set(texts)].sort(compareText).map(quote).join(", ")}]`;
}

function fingerprints(classes: readonly ClassModel[], more: readonly string[] = []): string {
  const names = classes.flatMap(({ node, name }) =>
    node.name ? name : [name, "", "default", "class"],
  );
  return list([...names, ...more].map(fingerprint));
}

/** The call of `expectBeans`, unless no binder has chosen a bean for an interface. */
export function knownBeansCode(
  model: Model,
  uses: readonly TypeUse[],
  bound: readonly ClassModel[],
): Code {
  const shapes = shapesOf(model, uses);
  if (shapes.length === 0 || !isApplication(model)) return [];
  const beans = possibleBeans(model);
  const ofLibraries = libraryBeanNames(model.program);
  const byMember = new Map<string, ClassModel[]>();
  for (const bean of beans) {
    for (const { name } of bean.instanceType.getProperties()) append(byMember, name, bean);
  }
  const interfaces = shapes.flatMap(({ methods, fields, names, users }) => {
    const alike = (byMember.get(methods[0]!) ?? []).filter(({ instanceType }) =>
      methods.every((name) => instanceType.getProperty(name)),
    );
    const properties = [
      `name: ${quote([...names].join(" or "))},`,
      `methods: ${list(methods)},`,
      `fields: ${list(fields)},`,
      `alike: ${fingerprints(alike)},`,
      `users: ${list(users)},`,
    ];
    return block("{", properties, "},");
  });
  const isSure = (one: ClassModel): boolean => !!one.node.name && one.otherDecorators.length === 0;
  const loaded = new Set(bound.filter((one) => findBuiltIn(one, "Bean") && isSure(one)));
  const properties = [
    `bound: ${fingerprints([...loaded])},`,
    `others: ${fingerprints(beans.filter((one) => !loaded.has(one)))},`,
    `ignored: ${fingerprints(
      beans.filter((one) => one.otherDecorators.length > 0),
      ofLibraries,
    )},`,
    ...block("interfaces: [", interfaces, "],"),
  ];
  return [
    "// Warns if the program loads a bean that is not among these, and may implement an interface.",
    ...block("expectBeans({", properties, "});"),
  ];
}
