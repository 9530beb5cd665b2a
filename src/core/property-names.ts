/** Names that lead to a prototype. They are never written, at any depth. */
export function isUnsafeName(name: string): boolean {
  return name === "__proto__" || name === "constructor" || name === "prototype";
}

function propertyAfter(prefix: RegExp, method: string): string | undefined {
  const name = method.replace(prefix, "");
  if (name === method || !/^\p{Lu}/u.test(name)) return undefined;
  // As in JavaBeans, a name that starts with two capitals keeps them.
  return /^.\p{Lu}/u.test(name) ? name : name[0]!.toLowerCase() + name.slice(1);
}

/** The property that a method's name says it writes: `age` for `setAge`, `URL` for `setURL`. */
export function propertyOfSetter(method: string): string | undefined {
  return propertyAfter(/^set/, method);
}

/** The property, and for `XIndex` also `xIndex`, whose methods have the same names. */
export function spellingsOf(property: string | undefined): string[] {
  if (property === undefined) return [];
  const lowered = property[0]!.toLowerCase() + property.slice(1);
  return /^\p{Lu}{2}\p{Ll}/u.test(property) ? [property, lowered] : [property];
}

/** The property that a method's name says it reads: `age` for `getAge`, `open` for `isOpen`. */
export function propertyOfGetter(method: string): string | undefined {
  return propertyAfter(/^(get|is)/, method);
}

/** The name that the property's setter method would have. `xIndex` may use `setXIndex` too. */
export function setterOfProperty(name: string): string | undefined {
  const method = `set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return /^\p{Ll}/u.test(name) || propertyOfSetter(method) === name ? method : undefined;
}
