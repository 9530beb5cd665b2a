// The classes that `attach` binds to the elements which name them.
import { ts } from "ts-morph";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { isAbsent, textOf } from "../scan/value.js";

/** One name under which a class is attached. */
export interface Attachment {
  readonly name: string;
  /** The attribute that lists it; `undefined` if that is computed. */
  readonly attribute: string | undefined;
}

function attributeIn(model: Model, given: ts.Expression | undefined): string | undefined {
  const options = given && model.evaluate(given);
  if (options && options.kind !== "object" && !isAbsent(options)) return undefined;
  const attribute = options?.kind === "object" ? options.properties.get("attribute") : undefined;
  return isAbsent(attribute) ? "data-controller" : textOf(attribute);
}

/** How the program, outside its tests, attaches each class. */
export function readAttachments(model: Model): Map<ClassModel, Attachment[]> {
  const { checker, symbols } = model;
  const attachments = new Map<ClassModel, Attachment[]>();
  for (const call of model.calls.filter(ts.isCallExpression)) {
    const [classes, options] = call.arguments;
    const callee = call.expression;
    // Asking about any other method would cost the type of its object.
    const mayBeOurs = ts.isPropertyAccessExpression(callee) ? callee.name.text === "attach" : true;
    if (!classes || !mayBeOurs || symbols.nameIn("beanwire", callee) !== "attach") continue;
    if (model.isTest(call)) continue;
    const attribute = attributeIn(model, options);
    // The type shows the classes of a constant, a spread or a module's exports too.
    for (const property of checker.getTypeAtLocation(classes).getProperties()) {
      const node = checker.getTypeOfSymbol(property).getSymbol()?.valueDeclaration;
      if (!node || !ts.isClassLike(node)) continue;
      append(attachments, model.classOf(node), { name: property.name, attribute });
    }
  }
  return attachments;
}
