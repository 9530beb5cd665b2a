// The same beans in each format, with the parser that reads it.
import { parseXml } from "@rgrove/parse-xml";
import jsonc from "jsonc-parser";
import yaml from "yaml";

export class Service {
  host = "";
  port = 0;
  peer = null;
  tags = [];

  constructor(name) {
    this.name = name;
  }

  open() {
    this.isOpen = true;
  }
}

function beanXml(index) {
  return `  <bean id="service${index}" class="Service" init-method="open">
    <constructor-arg value="Service ${index}"/>
    <property name="host" value="\${host:localhost}"/>
    <property name="port" value="${index}"/>
    <property name="peer" ref="${peerOf(index)}"/>
    <property name="tags"><list><value>a</value><value>b</value></list></property>
  </bean>`;
}

function beanData(index) {
  const properties = {
    host: "${host:localhost}",
    port: index,
    peer: { ref: peerOf(index) },
    tags: ["a", "b"],
  };
  return { class: "Service", initMethod: "open", args: [`Service ${index}`], properties };
}

function peerOf(index) {
  return `service${index >> 1}`;
}

function data(count) {
  const beans = Array.from({ length: count }, (_, index) => [`service${index}`, beanData(index)]);
  return { beans: Object.fromEntries(beans) };
}

/** For each format: a file of `count` beans, the bare parser, and how many beans it found. */
export const formats = {
  XML: {
    file: (count) =>
      `<beans>\n${Array.from({ length: count }, (_, index) => beanXml(index)).join("\n")}\n</beans>`,
    parse: (text) => parseXml(text),
    countOf: ({ root }) => root.children.length >> 1,
  },
  JSON: {
    file: (count) => JSON.stringify(data(count), null, 2),
    parse: (text) => jsonc.parse(text),
    countOf: ({ beans }) => Object.keys(beans).length,
  },
  YAML: {
    file: (count) => yaml.stringify(data(count)),
    // Its check for repeated keys takes quadratic time, which would flatter the loader.
    parse: (text) => yaml.parse(text, { uniqueKeys: false }),
    countOf: ({ beans }) => Object.keys(beans).length,
  },
};
