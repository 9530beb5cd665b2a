// A lint rule: only src/interop/function-source may turn a function into its source text.

/** What a call turns into text: `x` of `String(x)`, `x.toString()`, `x.join()` and `toString.call(x)`. */
function stringified({ callee, arguments: [first] }, sourceCode) {
  if (callee.name === "String") return first;
  if (sourceCode.getText(callee) === "Function.prototype.toString.call") return callee.object;
  return ["toString", "join"].includes(callee.property?.name) ? callee.object : undefined;
}

function isFunction(type) {
  if (type.isUnion()) return type.types.some(isFunction);
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

export default {
  meta: { messages: { reads: "Only interop/function-source reads the source of a function." } },
  create({ sourceCode, report }) {
    function check(node) {
      const type = sourceCode.parserServices.getTypeAtLocation(node);
      const item = type.getNumberIndexType();
      if (isFunction(type) || (item && isFunction(item))) report({ node, messageId: "reads" });
    }
    return {
      CallExpression(call) {
        const node = stringified(call, sourceCode);
        if (node) check(node);
      },
      TemplateLiteral: ({ expressions }) => expressions.forEach(check),
      "ImportDeclaration[source.value='js-tokens'], ImportSpecifier[imported.name=/^(sourceOf|tokenize)$/]":
        (node) => report({ node, messageId: "reads" }),
    };
  },
};
