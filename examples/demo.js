// npm run demo: builds the browser examples with Vite and serves them on loopback.
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { vite as beanwire } from "beanwire/plugin";
import { build } from "vite";

const PAGES = ["index.html", "people/index.html", "todomvc/index.html"];
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
// No eval, no inline script, and no HTML made from strings.
const POLICY = "default-src 'self'; img-src 'self' data:; require-trusted-types-for 'script'";

const port = Number(process.env.PORT || 5173);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`PORT is "${process.env.PORT}". Set it to a number from 0 to 65535.`);
  process.exit(2);
}

const { output } = await build({
  root: import.meta.dirname,
  configFile: false,
  logLevel: "warn",
  plugins: [beanwire()],
  build: {
    write: false,
    // The minifier warns about a vendor selector in todomvc-app-css.
    cssMinify: false,
    rolldownOptions: {
      input: PAGES.map((page) => join(import.meta.dirname, page)),
      // Reading the project is most of so small a build, which Vite would warn about.
      checks: { bundlerTimings: false },
    },
  },
});
const files = new Map(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));

const server = createServer((request, response) => {
  const path = request.url.split("?")[0].replace(/\/$/, "/index.html");
  if (files.has(path)) {
    const type = `${TYPES[extname(path)]}; charset=utf-8`;
    response.writeHead(200, { "content-type": type, "content-security-policy": POLICY });
    response.end(files.get(path));
  } else if (files.has(`${path}/index.html`)) {
    response.writeHead(302, { location: `${path}/` }).end();
  } else {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  }
});

server.on("error", (error) => {
  console.error(`Cannot serve on port ${port} (${error.code}). Set PORT to another.`);
  process.exit(1);
});

server.listen(port, "127.0.0.1", () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`Demo:    ${url}/\nPeople:  ${url}/people/\nTodoMVC: ${url}/todomvc/`);
});
