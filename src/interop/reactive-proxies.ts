interface VueProxy {
  readonly __v_isReactive?: unknown;
  readonly __v_raw: object;
}

/** The object behind Vue's reactive proxy, so that both count as one host; else the host itself. */
export function rawHost(host: object): object {
  try {
    const proxy = host as VueProxy | undefined;
    return typeof proxy?.__v_isReactive === "boolean" ? (rawHost(proxy.__v_raw) ?? host) : host;
  } catch {
    // A strict or revoked Proxy is none of Vue's.
    return host;
  }
}

/** Whether the value is a Proxy. Only a runtime with Node's modules can tell. */
export function isKnownProxy(value: object): boolean {
  const { process } = globalThis as { process?: Partial<NodeJS.Process> };
  return !!process?.getBuiltinModule?.("node:util").types.isProxy(value);
}
