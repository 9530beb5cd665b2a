// What a scope for each request adds to a Fastify handler. ROUNDS sets the number of rounds, and
// arguments name the contenders to keep beside the bare handler.
import { fork } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { compile } from "../container/compile.js";
import { median } from "../container/timing.js";
import { contenders } from "./contenders.js";

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const CONNECTIONS = 10;
const WARM_UP_REQUESTS = 30_000;
const ROUND_REQUESTS = 5000;

/** Sends `count` requests on one connection, each when the one before has been answered. */
async function load(port, count) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true }).setEncoding("latin1");
  const send = () => socket.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");
  let answer = "";
  send();
  for await (const chunk of socket) {
    answer += chunk;
    if (!answer.startsWith("HTTP/1.1 200")) throw new Error(`Wrong result: ${answer}`);
    if (!answer.endsWith("\r\n\r\nok")) continue;
    if (--count === 0) return;
    answer = "";
    send();
  }
  throw new Error("The server closed a connection.");
}

async function start(name) {
  await compile(contenders[name].program, ["request"]);
  const child = fork(join(import.meta.dirname, "server.js"), [name], {
    execArgv: ["--single-threaded"],
  });
  const [port] = await once(child, "message");
  async function cpuTime() {
    child.send("time");
    return (await once(child, "message"))[0];
  }
  /** The server's CPU time for one request, in microseconds. */
  async function measure(requests) {
    const before = await cpuTime();
    await Promise.all(
      Array.from({ length: CONNECTIONS }, () => load(port, requests / CONNECTIONS)),
    );
    return ((await cpuTime()) - before) / requests;
  }
  await measure(WARM_UP_REQUESTS);
  return { name, measure, times: [], stop: () => child.disconnect() };
}

function spread(values, unit) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map(
    (value) => value.toFixed(1),
  );
  return `${middle} ${unit} (${low} to ${high})`;
}

const [names, words] = [Object.keys(contenders), process.argv.slice(2)];
if (!words.every((word) => names.includes(word)) || !Number.isInteger(ROUNDS) || ROUNDS < 1) {
  console.error(`The contenders are ${names.join(", ")}. ROUNDS is a whole number from 1 up.`);
  process.exit(2);
}

const servers = [];
for (const name of names) {
  if (name === "bare" || words.length === 0 || words.includes(name)) {
    servers.push(await start(name));
  }
}
for (let round = 0; round < ROUNDS; round++) {
  for (const server of round % 2 ? servers.toReversed() : servers) {
    server.times.push(await server.measure(ROUND_REQUESTS));
  }
}
for (const server of servers) server.stop();

const [bare, ...others] = servers;
const addedBy = ({ times }) => times.map((time, round) => time - bare.times[round]);
console.log(
  `The server's CPU time for a request: the median of ${ROUNDS} rounds (lowest to highest)`,
);
console.log(`  ${"bare".padEnd(17)}${spread(bare.times, "µs")}`);
for (const server of others) {
  const total = spread(server.times, "µs").padEnd(30);
  console.log(`  ${server.name.padEnd(17)}${total}adds ${spread(addedBy(server), "µs")}`);
}
const ours = others.find(({ name }) => name === "beanwire");
for (const peer of others.filter((server) => ours && server !== ours)) {
  const ratio = median(addedBy(ours)) / median(addedBy(peer));
  const isMet = median(addedBy(ours)) < median(addedBy(peer));
  console.log(
    `  ${isMet ? "met   " : "MISSED"} added by beanwire / ${peer.name}: ${ratio.toFixed(2)}x, below 1`,
  );
}
