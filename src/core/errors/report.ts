/** The key of the method that gives a failure to `onError`. Every copy of Beanwire has the same. */
export const REPORT = /* @__PURE__ */ Symbol.for("beanwire.1.report");
