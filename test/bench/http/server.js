// One contender's server. It sends its parent the port, and then its CPU time whenever it is asked.
import { pathToFileURL } from "node:url";
import Fastify from "fastify";
import { checkerFor } from "../container/check.js";
import { folderOf } from "../container/contenders.js";
import { programOf } from "../container/programs.js";
import { contenders } from "./contenders.js";

const { program, setUp } = contenders[process.argv[2]];
const { beans, roots } = programOf("request", {});
const { default: classes } = await import(pathToFileURL(`${folderOf(program)}/request.js`));
const check = checkerFor(roots[0], classes);

const server = Fastify();
const rootFor = await setUp(server, beans, classes);
let previous;
server.get("/", async (request) => {
  const result = rootFor(request);
  const root = result instanceof Promise ? await result : result;
  check(root, previous, request.raw);
  previous = root;
  return "ok";
});
await server.listen({ port: 0, host: "127.0.0.1" });

process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send(user + system);
});
process.on("disconnect", () => process.exit());
process.send(server.server.address().port);
