import { IncomingMessage } from "node:http";
import { Container, fromSettings, setting } from "beanwire";
import { Events } from "./events.js";
import { HttpServer, InjectServerSettings, ServerSettings } from "./http-server.js";
import { LOG_OUTPUT } from "./logger.js";
import { NotesModule } from "./notes/notes-module.js";

/** The whole service. Its settings are SERVER_HOST, SERVER_PORT (or PORT), NOTES_* and MAIL_*. */
export function createApp(settings: object = process.env): Container {
  return new Container({ settings })
    .register(LOG_OUTPUT, { useValue: console.log })
    .register(ServerSettings, {
      useBean: InjectServerSettings(fromSettings("server", { port: setting("port", 3000) })),
      scope: "singleton",
    })
    .register(IncomingMessage, { fromScope: true })
    .register(Events)
    .register(HttpServer)
    .install(NotesModule);
}
