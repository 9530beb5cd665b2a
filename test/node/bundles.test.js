import test from "ava";
import esbuild from "esbuild";
import { entryPoints } from "../support/entry-points.js";

async function filesOf(contents) {
  const { metafile } = await esbuild.build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["cheerio", "magic-string", "ts-morph", "unplugin"],
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  return Object.keys(metafile.inputs);
}

const added = {
  "beanwire/node": /dist\/(shared\/)?node\b/,
  "beanwire/react": /dist\/(shared\/)?react\b|node_modules\/react\//,
};

for (const [entry, ownFile] of Object.entries(added)) {
  test(`no other entry point brings a file of ${entry} into a bundle`, async (t) => {
    const isOwn = (path) => ownFile.test(path);
    const others = entryPoints.filter(({ name }) => name !== entry);
    const source = others.map(({ name }, index) => `export * as entry${index} from "${name}";`);
    t.deepEqual((await filesOf(source.join("\n"))).filter(isOwn), []);
    t.true((await filesOf(`export * from "${entry}";`)).some(isOwn));
  });
}

test("what the two share is shaken out of a bundle of the whole core", async (t) => {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: 'export * from "beanwire";', resolveDir: import.meta.dirname },
    bundle: true,
    format: "esm",
    write: false,
  });
  t.notRegex(outputFiles[0].text, /function expectContainer|AsyncLocalStorage|useBean\(/);
});
