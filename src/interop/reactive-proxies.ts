import { readSafely } from "../core/injection/read-safely.js";

/** The object behind Vue's reactive proxy, so that both count as one host; else the host itself. */
export function rawHost(host: object): object {
  const isProxy = typeof readSafely(host, "__v_isReactive") === "boolean";
  return isProxy ? (rawHost(readSafely(host, "__v_raw") as object) ?? host) : host;
}

/** Whether the value is a Proxy. Only a runtime with Node's modules can tell. */
export function isKnownProxy(value: object): boolean {
  const { process } = globalThis as { process?: Partial<NodeJS.Process> };
  return !!process?.getBuiltinModule?.("node:util").types.isProxy(value);
}
