// A package may declare a class that cannot be imported by name, as CommonJS ones often do. So a
// binder does not import one for a constructor that the program shows no sign of injecting.
import { ts } from "ts-morph";
import { codeOf } from "../modules/module-code.js";
import type { ClassModel, Model } from "../scan/model.js";

/** Whether the project calls `new` for `user`, and names the library's class only as a type. */
export function isPassedByHand(model: Model, user: ClassModel, type: ClassModel): boolean {
  if (!type.isAmbient || model.files.some((file) => codeOf(file).values.has(type.name))) {
    return false;
  }
  return model.calls.some(
    (call) =>
      ts.isNewExpression(call) &&
      call.expression.getText() === user.name &&
      model.isTest(call) === model.isTest(user.node) &&
      model.symbols.symbolOf(call.expression)?.valueDeclaration === user.node,
  );
}
