// Vite's server on the project in the working folder: the time from its start to the first binder,
// and then from each save to the saved file's new binder. It prints clock and CPU times in ms.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { vite } from "beanwire/plugin";
import { createServer } from "vite";

const size = Number(process.argv[2]);

async function timed(work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return { clock: performance.now() - start, cpu: (user + system) / 1000 };
}

let onUpdate;
const server = await createServer({
  configFile: false,
  logLevel: "silent",
  plugins: [vite(), { name: "updates", hotUpdate: () => void onUpdate() }],
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, preTransformRequests: false },
});
const served = async (index) => (await server.transformRequest(`/class${index}.ts`)).code;

const first = await timed(async () => assert.match(await served(0), /attachBinder/));
// As a page would have. The last file has the project's one mistake.
for (let index = 1; index < size - 1; index++) await served(index);

const saves = [];
for (const index of [size / 2, 0, size - 4, size / 4, 4]) {
  const path = `class${index}.ts`;
  const source = readFileSync(path, "utf8");
  const edited = source.replace("@PostConstruct()", "@Inject() added!: Person; $&");
  const save = async () => {
    await new Promise((resolve) => {
      onUpdate = resolve;
      writeFileSync(path, edited);
    });
    assert.match(await served(index), /property: "added"/);
  };
  saves.push(await timed(save));
}
await server.close();
console.log(JSON.stringify({ first, saves }));
