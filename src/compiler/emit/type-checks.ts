// A declared type leaves no trace at run time. So a binder file states, for tsc, each one that it
// was made from, and stops compiling when the source says otherwise.
import { ts } from "ts-morph";
import type { ClassModel } from "../scan/model.js";
import { hasModifier, valueParameters } from "../scan/syntax.js";
import { hasTypeParameter } from "../scan/type-arguments.js";
import { type Code, block, quote } from "./code.js";
import { classesFor, isList } from "./declared-types.js";
import { memberNamed } from "./members.js";
import type { BinderModule } from "./module.js";
import { typeName } from "./type-names.js";
import { type Place, overloadsAfter, placeOf } from "./type-place.js";
import type { TypeUse } from "./type-use.js";
import { warnIfUnchecked } from "./unchecked-types.js";

/** The type of the place's parameter in `callable`. tsc pairs overloads from the last one back. */
function parameterProbe(module: BinderModule, place: Place, callable: string): string {
  const after = overloadsAfter(place)!;
  const [prefix, list] = place.member ? ["", "Parameters"] : ["new ", "ConstructorParameters"];
  if (after === 0) return `${module.global(list)}<${callable}>[${place.index}]`;
  const later = `; ${prefix}(...values: never): unknown`.repeat(after);
  const shape = `{ ${prefix}(...values: infer Values): unknown${later} }`;
  return `(${callable} extends ${shape} ? Values[${place.index}] : never)`;
}

function constructorProbe(module: BinderModule, place: Place, host: string): string | undefined {
  const { node, index } = place;
  if (overloadsAfter(place) !== undefined) {
    const type = `typeof ${module.classValue(place.host, place.host)}`;
    const isHidden = hasModifier(node, ts.ModifierFlags.Private | ts.ModifierFlags.Protected);
    // tsc asks only the first signature whether it is public, and infers from the last.
    return parameterProbe(module, place, isHidden ? `(new () => never) & ${type}` : type);
  }
  const parameter = valueParameters(node as ts.ConstructorDeclaration)[index]!;
  const isProperty = ts.isParameterPropertyDeclaration(parameter, node);
  return isProperty ? `${host}[${quote(parameter.name.getText())}]` : undefined;
}

/** The type of a member's key. A symbol that is not exported may be the only one of its class. */
function keyType(module: BinderModule, place: Place, host: string): string | undefined {
  const { checker } = module.model;
  const { key, name, node, visibility, owner } = place.member!;
  if (key === "string") {
    return memberNamed(place.host, name) === place.member ? quote(name) : undefined;
  }
  const { expression } = node.name as ts.ComputedPropertyName;
  const type = checker.getTypeAtLocation(expression);
  if (type.isStringLiteral()) return quote(type.value);
  const constant = module.model.symbols.symbolOf(expression)?.valueDeclaration;
  const imported = constant && module.importedType(constant, "key", owner.file);
  if (imported) return `typeof ${imported}`;
  const symbols = place.host.instanceType
    .getProperties()
    .filter(({ escapedName }) => String(escapedName).startsWith("__@"));
  const isOnly = symbols.length === 1 && symbols[0]!.declarations?.includes(node);
  return isOnly && visibility === "public" ? `keyof ${host} & symbol` : undefined;
}

/** The type that `member` takes, given the type of the member itself. */
function takenBy(module: BinderModule, place: Place, type: string): string {
  const { member } = place;
  if (member!.kind !== "method") return type;
  const method = member!.isOptional ? `${module.global("NonNullable")}<${type}>` : type;
  return parameterProbe(module, place, method);
}

/** Compares the type that `probe` gives with the one that was declared. */
function comparison(module: BinderModule, use: TypeUse, host: ClassModel): Compare | undefined {
  const { type, node, user } = use;
  if (!type) return undefined;
  const isGeneric = hasTypeParameter(module.model.checker, type.type);
  const whole = type.kind === "array" ? { ...type, bindings: type.element.bindings } : type;
  const name = typeName(module, whole, node.getSourceFile());
  const [only, other] = classesFor(use);
  const isLoose = isGeneric && type.kind !== "class" && !!host.node.typeParameters;
  const bean = only && !other && !isLoose ? module.classType(only, user) : undefined;
  const fits = (probe: string): string =>
    `${module.runtime("Fits")}<${bean}${isList(use) ? "[]" : ""}, ${probe}>`;
  if (name) {
    const isSame = (probe: string): string => `${module.runtime("Same")}<${probe}, ${name}>`;
    return bean && type.kind === "interface" ? [isSame, fits] : [isSame];
  }
  if (bean) return [fits];
  const item = type.kind === "array" ? type.element : type;
  if (item.kind !== "primitive") return undefined;
  const wide = item === type ? item.name : `readonly ${item.name}[]`;
  return [(probe) => `${module.runtime("Fits")}<${probe}, ${wide} | null | undefined>`];
}

type Compare = readonly ((probe: string) => string)[];

/** Only its decorator sees the type of a `#private` member, so that is given a stricter signature. */
function privateCheck(module: BinderModule, place: Place, host: string, compare: Compare): string {
  const declared = `${module.runtime("DeclaredIn")}<Context, ${place.index}>`;
  const checks = compare.map((check) => check(declared)).join(", ");
  const changed = `${module.runtime("Changed")}<Context, ${host}, ${quote(place.member!.name)}, [${checks}]>`;
  const result = `[${module.runtime("OutOfDate")}] & NoInfer<Stale>`;
  return `<Context, Stale = ${changed}>(value: NoInfer<Stale>, context: Context): ${result};`;
}

/** The statements that check every declared type which the module's binders have used. */
export function typeChecksCode(module: BinderModule): Code[] {
  const [checks, privateChecks] = [new Set<string>(), new Set<string>()];
  for (const use of module.typeUses) {
    const place = placeOf(module, use);
    if (!place) continue;
    // Names are imported as they are written down, and one that is not used would not compile.
    const isChecked = module.attempt(() => {
      const host = module.classType(place.host, use.user);
      const compare = host && comparison(module, use, place.host);
      if (!compare) return false;
      const { member } = place;
      if (member?.key === "#private") {
        const isOwn =
          member.owner === place.host && (member.kind !== "method" || overloadsAfter(place) === 0);
        if (isOwn) privateChecks.add(privateCheck(module, place, host, compare));
        return isOwn;
      }
      const key = member && overloadsAfter(place) !== undefined && keyType(module, place, host);
      const probe = member
        ? key && takenBy(module, place, `${host}[${key}]`)
        : constructorProbe(module, place, host);
      if (probe) compare.forEach((check) => checks.add(`${check(probe)},`));
      return !!probe;
    });
    warnIfUnchecked(module, use, place, isChecked);
  }
  const signatures = block("interface PrivateMemberChecks {", [...privateChecks], "}");
  return [
    checks.size > 0 ? block(`${module.runtime("checkTypes")}<[`, [...checks], "]>();") : [],
    privateChecks.size > 0 ? block('declare module "beanwire/binder" {', signatures, "}") : [],
  ];
}
