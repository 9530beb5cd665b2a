import { BeanwireError } from "beanwire";

function check(t, error, code, parts) {
  t.is(error.code, code, error.message);
  for (const part of parts) {
    t.true(error.message.includes(part), `"${part}" is missing from:\n${error.message}`);
  }
  return error;
}

/** Asserts that `action` throws a BeanwireError with the code, whose message holds every part. */
export function fails(t, action, code, ...parts) {
  return check(t, t.throws(action, { instanceOf: BeanwireError }), code, parts);
}

/** The same for a promise. */
export async function rejects(t, promise, code, ...parts) {
  return check(t, await t.throwsAsync(promise, { instanceOf: BeanwireError }), code, parts);
}
