/**
 * The ways in which every TypeScript test is compiled. A test file runs in all of them, unless its
 * name carries a tag (`name.legacy.test.ts`): then only in the modes that list the tag.
 */
export const modes = {
  legacy: {
    compiler: "tsc",
    tags: ["legacy", "metadata"],
    options: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: true,
    },
  },
  "legacy-esbuild": {
    compiler: "esbuild",
    tags: ["legacy", "no-metadata"],
    options: { experimentalDecorators: true, useDefineForClassFields: false },
  },
  standard: {
    compiler: "tsc",
    tags: ["standard", "no-metadata"],
    options: { useDefineForClassFields: true },
  },
  "standard-esbuild": {
    compiler: "esbuild",
    tags: ["standard", "no-metadata"],
    options: { useDefineForClassFields: false },
  },
  // These two run the tests of injection again, with a binder in each class as the plugins add it.
  "legacy-binders": {
    compiler: "tsc",
    binders: true,
    tags: ["legacy", "binders"],
    options: { experimentalDecorators: true, useDefineForClassFields: false },
  },
  "standard-binders": {
    compiler: "esbuild",
    binders: true,
    tags: ["standard", "binders"],
    options: { useDefineForClassFields: true },
  },
};

/** The modes of `npm test`. A file that runs in neither is run in the last mode that lists its tag. */
export const quickModes = ["legacy", "standard-esbuild"];

/** In a title, this leaves the test to `npm run test:all`. */
export const LONG = "[long]";

/** The folders whose tests run in the modes with binders. */
export const boundFolders = [
  "binder",
  "composition",
  "container",
  "core/injection",
  "testing",
  "values",
  "view",
];
