export default {
  // TypeScript tests are compiled into build/ once per decorator mode; JavaScript tests run as they are.
  files: ["build/*/{test,examples}/**/*.test.js", "test/**/*.test.js"],
  timeout: "5m",
};
