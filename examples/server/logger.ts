import { defineAnnotation, token } from "beanwire";

export type Logger = (message: string) => void;

/** Where the lines of every logger go. */
export const LOG_OUTPUT = token<Logger>("LOG_OUTPUT");

/** Injects a logger that is named after the class that it stands in. */
export const InjectLogger = defineAnnotation("InjectLogger", {
  target: ["field"],
  inject: {
    prepare: ({ owner, assign }) => ({
      needs: [{ token: LOG_OUTPUT }],
      run(host, _context, [output]) {
        assign(host, (message: string) => (output as Logger)(`${message} [${owner.name}]`));
      },
    }),
  },
});
