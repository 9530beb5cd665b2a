import { once } from "node:events";
import { createApp } from "./app.js";
import { HttpServer } from "./http-server.js";

const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);

await using app = createApp();
await app.start();

const server = app.create(HttpServer);
console.log(`Listening on ${await server.listen()}/notes`);

await stopped;
await server.close();
console.log("Stopped.");
