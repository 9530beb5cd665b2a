// The checks that CI runs after `npm test`: they install packages and start many compilers.
export default { files: ["test/**/*.check.js"], timeout: "15m" };
