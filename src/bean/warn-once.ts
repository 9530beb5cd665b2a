const warned = /* @__PURE__ */ new Set<string>();

/** Warns of something that each bean of a class would repeat. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}
