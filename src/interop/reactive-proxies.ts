import { readSafely } from "../core/injection/read-safely.js";

/** The object behind Vue's reactive proxy, so that both count as one host; else the host itself. */
export function rawHost(host: object): object {
  const isProxy = typeof readSafely(host, "__v_isReactive") === "boolean";
  return isProxy ? (rawHost(readSafely(host, "__v_raw") as object) ?? host) : host;
}
