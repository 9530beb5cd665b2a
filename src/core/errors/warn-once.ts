const warned = /* @__PURE__ */ new Set<string>();

/** Warns, unless the same has been said before. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}
