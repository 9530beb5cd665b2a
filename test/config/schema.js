import { createRequire } from "node:module";
import Ajv from "ajv";

export const schema = createRequire(import.meta.url)("beanwire/config/schema.json");

const check = new Ajv({ strict: true, allowUnionTypes: true }).compile(schema);

/** What the package's JSON Schema finds wrong with the data. */
export function validate(data) {
  return check(data) ? [] : check.errors;
}
