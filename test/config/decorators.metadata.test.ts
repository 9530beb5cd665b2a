import test from "ava";
import { Container, defineAnnotation } from "beanwire";
import { loadBeans } from "beanwire/config";
import { fails } from "../support/failure.js";

const Typed = defineAnnotation("Typed", { target: ["class", "field", "method"] });

@Typed()
class Server {
  @Typed() code!: string;
  @Typed() secure!: boolean;
  @Typed() since!: Date;
  @Typed() peer!: Server;
  backlog: unknown;

  constructor(readonly port: number) {}

  @Typed()
  setBacklog(backlog: number) {
    this.backlog = backlog;
  }

  @Typed()
  static on(port: number) {
    return new Server(port);
  }
}

function load(attributes: string) {
  const container = new Container();
  const text = `<beans><bean id="it" class="Server" lazy-init="true" ${attributes}/></beans>`;
  loadBeans(container, text, { classes: { Server } });
  return container;
}

test("design metadata types fields, setter methods and arguments", (t) => {
  const attributes = 'c:_0="80" p:code="007" p:secure="false" p:since="2030-01-31" p:backlog="5"';
  t.like(load(attributes).resolve("it"), {
    port: 80,
    code: "007",
    secure: false,
    since: new Date("2030-01-31"),
    backlog: 5,
  });
  t.is(load('factory-method="on" c:_0="80"').resolve<Server>("it").port, 80);
});

test("text that does not fit a declared type is refused as the file loads", (t) => {
  fails(t, () => load('c:_0="80x" p:backlog="34x"'), "INVALID_CONFIG", '"80x"', '"34x" is not');
  fails(t, () => load('c:_0="80" p:peer="other"'), "INVALID_CONFIG", "instance of Server", "ref");
});
