// Runs the processor in memory and prints what `beanwire generate --processor` would write.
import { basename } from "node:path";
import { compile } from "beanwire/compiler";
import routes from "./routes-processor.js";

const { diagnostics, files } = await compile({ processors: [routes] });
for (const { file, line, message } of diagnostics) {
  console.log(`${basename(file)}:${line} ${message}`);
}
for (const { path, text } of files) {
  if (basename(path) === "routes.json") console.log(`routes.json\n${text}`);
}
