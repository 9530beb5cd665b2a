import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";
import functionSource from "./scripts/eslint-function-source.js";
import importCycles from "./scripts/eslint-import-cycles.js";

const runtime = ["core", "interop", "settings", "values", "container"];

/** The folders of src/ that each folder may import. */
const layers = {
  core: ["interop"],
  interop: ["core"],
  settings: ["core"],
  view: ["core", "interop", "settings"],
  values: ["core", "interop", "settings"],
  container: runtime,
  binder: [...runtime, "view"],
  testing: runtime,
  config: runtime,
  node: runtime,
  react: runtime,
  compiler: [...runtime, "view", "binder"],
  cli: [...runtime, "view", "compiler"],
};

/** The folders of container/, each of which may import those after it. */
const containerLayers = ["decorators", "modules", "making", "owning", "graph", "registry"];

const mayUseNode = ["node", "compiler", "cli"];

function layerRule(layer, files, { node, allowed = layers[layer], more = [] }) {
  const forbidden = Object.keys(layers).filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden.map((folder) => `${folder}/`), "index\\.js"].join("|")})`,
      message: `Imports point down the layers: ${layer}/ may use ${allowed.join(", ")}.`,
    },
    ...more,
  ];
  if (!node) patterns.push({ regex: "^node:", message: `${layer}/ also runs in browsers.` });
  const missing = node ? [] : [{ property: "toSorted", message: "React Native does not have it." }];
  const rules = {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-properties": ["error", ...missing],
  };
  return { files, rules };
}

function containerRule(folder, index) {
  const above = [...containerLayers.slice(0, index).map((name) => `${name}/`), "[\\w-]+\\.js"];
  const more = [
    {
      regex: `^\\.\\./(${above.join("|")})`,
      message: `In container/, imports point down: ${containerLayers.join(", ")}.`,
    },
    { regex: "/interop/tsyringe/", message: "Reach tsyringe through registry/foreign.ts." },
  ];
  return layerRule("container", [`src/container/${folder}/**`], { more });
}

export default defineConfig(
  globalIgnores(["**/dist", "**/build"]),
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { curly: ["error", "multi-line"], "no-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
  },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: {
      project: { rules: { "import-cycles": importCycles, "function-source": functionSource } },
    },
    rules: {
      "project/import-cycles": ["error", 6],
      "no-cond-assign": ["error", "always"],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/interop/function-source/**"],
    rules: { "project/function-source": "error" },
  },
  {
    files: ["src/**/*.ts"],
    // These read recursive data, such as a bean inside a value, so their files may call each other.
    ignores: ["src/compiler/**", "src/config/{data,xml}/{beans,values,extensions}.ts"],
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: { "imports/no-cycle": ["error", { ignoreExternal: true }] },
  },
  {
    files: ["test/**/*.ts"],
    // A class in a test is often there only to be decorated.
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^[A-Z]", args: "none" }],
      // Bad input is passed on purpose.
      "@typescript-eslint/no-explicit-any": "off",
      "no-unused-private-class-members": "off",
    },
  },
  Object.keys(layers).map((layer) =>
    layerRule(layer, [`src/${layer}/**`], { node: mayUseNode.includes(layer) }),
  ),
  layerRule("config", ["src/config/node/**"], { node: true }),
  containerLayers.map(containerRule),
  // This implements an interface that the container declares, in the container's own terms.
  layerRule("interop", ["src/interop/tsyringe/**"], { allowed: ["core", "container"] }),
);
