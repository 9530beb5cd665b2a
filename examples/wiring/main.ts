// npm run example wiring [development.yaml | production.xml]
import { BeanwireError, Container } from "beanwire";
import { loadBeansFile } from "beanwire/config/node";
import { ConsoleMailer, SpoolMailer } from "./mailers.js";
import { Newsletter } from "./newsletter.js";
import { MAILER, STORAGE } from "./services.js";
import { FileStorage, MemoryStorage } from "./storages.js";

const file = process.argv[2] ?? "development.yaml";
const container = new Container({ settings: process.env });

try {
  // beanwire-accept wiring-file: start() checks what the file holds
  await loadBeansFile(container, file, {
    classes: { ConsoleMailer, FileStorage, MemoryStorage, Newsletter, SpoolMailer },
    tokens: { mailer: MAILER, newsletter: Newsletter, storage: STORAGE },
  });
  await container.start();
  const newsletter = container.resolve(Newsletter);
  for (const address of ["ada@example.test", "grace@example.test"]) {
    if (!(await newsletter.signUp(address))) console.log(`${address} has already signed up`);
  }
} catch (error) {
  if (!(error instanceof BeanwireError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await container.dispose();
}
