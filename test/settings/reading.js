import { Bean, Container, setting } from "beanwire";
import { loadBeans } from "beanwire/config";

/** What `setting(name, second)` gives a constructor. */
export function read(settings, name, second) {
  class Host {
    constructor(value) {
      this.value = value;
    }
  }
  Bean({ args: [setting(name, second)] })(Host);
  return new Container({ settings }).resolve(Host).value;
}

/** What the placeholder for the setting gives a property that starts as `initial`. */
export function fill(settings, name, initial) {
  class Host {
    value = initial;
  }
  const container = new Container({ settings });
  const file = `<beans><bean id="a" class="Host" p:value="\${${name}}"/></beans>`;
  loadBeans(container, file, { classes: { Host } });
  return container.resolve("a").value;
}
