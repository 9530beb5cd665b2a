// Compiles TypeScript for the bundlers that cannot, as their users' own plugins and loaders do.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import esbuild from "esbuild";

export function compileModule(source, path) {
  return esbuild.transform(source, {
    loader: "ts",
    target: "es2022",
    sourcemap: true,
    sourcefile: path,
    tsconfigRaw: readFileSync(join(path, "..", "tsconfig.json"), "utf8"),
  });
}

/** webpack leaves it to a loader to carry on the source map that it is given. */
export default function loader(source, earlier) {
  const done = this.async();
  const json = typeof earlier === "string" ? earlier : JSON.stringify(earlier);
  const comment = earlier
    ? `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}`
    : "";
  compileModule(source + comment, this.resourcePath).then(
    ({ code, map }) => done(null, code, JSON.parse(map)),
    done,
  );
}
