// npm run example -- server
// curl -H "x-user: ada" -d "Hello @grace" http://127.0.0.1:3000/notes
import { once } from "node:events";
import { createApp } from "./app.js";

const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);

await using app = createApp();
await app.start();
await stopped;
