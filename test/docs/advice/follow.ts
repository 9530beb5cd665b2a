import test from "ava";
import { BeanwireError, Container } from "beanwire";

export const app = (options = {}) => new Container(options);

/** What the program gives, and all that Beanwire says meanwhile, each error behind its code. */
async function outcomeOf(program, t) {
  const { warn, error } = console;
  const said = [];
  const note = (one) =>
    said.push(one instanceof BeanwireError ? `${one.code} ${one.message}` : one);
  console.warn = console.error = note;
  try {
    return { value: await program(t), said };
  } catch (thrown) {
    if (!(thrown instanceof BeanwireError)) throw thrown;
    note(thrown);
    return { said };
  } finally {
    Object.assign(console, { warn, error });
  }
}

/**
 * Declares a test of one message. `mistake` must throw or warn with all that `says` holds. `mended`
 * has a program for each way out that the message names, which must say nothing, and give `gives`,
 * or its own item of `each`.
 */
export function follow({ mistake, says, mended, gives, each, title = says.join(" … ") }: any) {
  test.serial(title, async (t) => {
    // These come first, since a warning that has been given once is not repeated.
    const outcomes = [];
    for (const program of mended) outcomes.push(await outcomeOf(program, t));
    const message = (await outcomeOf(mistake, t)).said.join("\n");
    for (const part of says) t.true(message.includes(part), `"${part}" is not in:\n${message}`);
    const values = each ?? mended.map(() => gives);
    t.deepEqual(
      outcomes,
      values.map((value) => ({ value, said: [] })),
    );
  });
}

/** The same for programs that differ in one input: the `wrong` one, and each that is `right`. */
export function followWith(program, { wrong, right, ...rest }) {
  const mended = right.map((input) => (t) => program(input, t));
  follow({ mistake: (t) => program(wrong, t), mended, ...rest });
}

/** What a field with the decorator is given. */
export function injected(decorator, container = app()) {
  class Host {
    @decorator field: any;
  }
  return container.resolve(Host).field;
}
