// For `npx ava` on a JavaScript test file. `npm test` runs all the tests: see test/support/run.js.
export default {
  files: ["test/**/*.test.js"],
  timeout: "5m",
  // The command's tests change the working folder, which a thread cannot.
  workerThreads: false,
};
