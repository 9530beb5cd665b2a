import test from "ava";
import { loadSettings } from "beanwire/config/node";
import { read } from "../../settings/reading.js";
import { loadXml, refuses, warningsOf } from "../loading.js";
import { write } from "./files.js";

const load = (t, name, text) => loadSettings(write(t, { [name]: text }));

test("a document for a Spring profile is refused in any place and format", async (t) => {
  const key = "spring.config.activate.on-profile";
  await refuses(t, () => load(t, "a.properties", `a=1\n#---\n${key}=prod\na=2`), ":3:1", "profile");
  await refuses(t, () => load(t, "a.yaml", `${key}: prod\na: 2\n---\nb: 1`), ":1:1", "profile");
  t.is(read(await load(t, "a.properties", "a=x\n#---\na=y"), "a"), "y");
});

test.serial("a value that is not read as it looks is warned of, without showing it", async (t) => {
  const count = async (name, text) => {
    const warnings = await warningsOf(() => load(t, name, text));
    for (const warning of warnings) t.notRegex(warning, /SECRET/);
    return warnings.length;
  };
  t.is(await count("a.yaml", "a:\n  - ${SECRET:1}"), 1);
  t.is(await count("a.json", '{ "a": "${SECRET}" }'), 1);
  t.is(await count("a.properties", "a=${SECRET}/x"), 1);
  t.is(await count(".env", 'A=$SECRET/x\nB="C:\\new\\SECRET"'), 2);
  t.is(await count(".env", "A='$SECRET'\nB=pa$$WORD\nC=\"a\\nb\"\nD=$2b$10$Abc"), 0);
});

test("a list of objects in a .properties file is a list", async (t) => {
  const settings = await load(t, "a.properties", "s[0].host=a\ns[0].tags[0]=t\ns[1].host=b");
  t.deepEqual(read(settings, "s", []), [{ host: "a", tags: ["t"] }, { host: "b" }]);
  t.is(read(settings, "s[1].host", "none"), "b");
});

test("what only Spring can do is refused with what to do in its place", async (t) => {
  const configurer = "org.springframework.beans.factory.config.PropertyPlaceholderConfigurer";
  await refuses(t, () => loadXml(`<bean class="${configurer}"/>`), "context:property-placeholder");
  await refuses(t, () => loadXml("<tx:annotation-driven/>"), "Remove it");
});
