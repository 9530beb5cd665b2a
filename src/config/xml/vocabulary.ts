/** What an element may hold. */
export interface Shape {
  readonly attributes: ReadonlySet<string>;
  readonly children: ReadonlySet<string>;
  readonly text: boolean;
}

function shape(attributes: string, children = "", text = false): Shape {
  const names = (list: string): Set<string> => new Set(list.match(/\S+/g));
  return { attributes: names(attributes), children: names(children), text };
}

const UTIL = "util:list util:set util:map util:properties";
const CONTEXT = "context:annotation-config context:component-scan context:property-placeholder";
const VALUES = `description value ref idref null bean list array set map object props ${UTIL}`;
const FILES = "location ignore-resource-not-found local-override";
const PLACEHOLDER = `${FILES} file-encoding ignore-unresolvable system-properties-mode order trim-values`;
const DEFAULTS = "default-lazy-init default-merge default-init-method default-destroy-method";
const BEAN =
  "id name class parent abstract scope singleton lazy-init init-method destroy-method " +
  "depends-on factory-bean factory-method autowire-candidate";

/** Every element that is read. */
export const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ["beans", shape(`profile ${DEFAULTS}`, `description import alias bean beans ${CONTEXT} ${UTIL}`)],
  ["description", shape("", "", true)],
  ["import", shape("resource")],
  ["alias", shape("name alias")],
  ["bean", shape(BEAN, "description property constructor-arg")],
  ["property", shape("name value ref type", VALUES)],
  ["constructor-arg", shape("index name value ref type", VALUES)],
  ["value", shape("type", "", true)],
  ["ref", shape("bean local")],
  ["idref", shape("bean local")],
  ["null", shape("")],
  ["list", shape("merge value-type", VALUES)],
  ["array", shape("merge value-type", VALUES)],
  ["set", shape("merge value-type", VALUES)],
  ["map", shape("merge key-type value-type", "description entry")],
  ["object", shape("merge value-type", "description entry")],
  ["entry", shape("key key-ref value value-ref value-type", `key ${VALUES}`)],
  ["key", shape("", VALUES)],
  ["props", shape("merge value-type", "description prop")],
  ["prop", shape("key", "", true)],
  ["context:annotation-config", shape("")],
  ["context:component-scan", shape("base-package annotation-config")],
  ["context:property-placeholder", shape(PLACEHOLDER)],
  ["util:list", shape("id scope list-class value-type", VALUES)],
  ["util:set", shape("id scope set-class value-type", VALUES)],
  ["util:map", shape("id scope map-class key-type value-type", "description entry")],
  ["util:properties", shape(`id scope value-type ${FILES}`, "description prop")],
]);

const NAME_THE_BEAN = "Name each dependency with ref, or with @Inject in the class.";
const PICK_CLASSES = "Remove it, and pass only the wanted classes in the `classes` option.";
const USE_PROVIDER = "Use @Inject(providerOf(token)) in the class.";

/** Spring's elements and attributes that are refused, with what to do in their place. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ["autowire", NAME_THE_BEAN],
  ["default-autowire", NAME_THE_BEAN],
  ["default-autowire-candidates", NAME_THE_BEAN],
  ["primary", "Map the bean's id to a token with the `tokens` option."],
  ["qualifier", NAME_THE_BEAN],
  ["dependency-check", "Remove it, and call container.validate()."],
  ["default-dependency-check", "Remove it, and call container.validate()."],
  ["lookup-method", USE_PROVIDER],
  ["replaced-method", "Override the method in a subclass."],
  ["meta", "Remove it, or move it into a <description>."],
  ["parent", 'Write bean="…": a scope sees the beans of its parent.'],
  ["include-filter", PICK_CLASSES],
  ["exclude-filter", PICK_CLASSES],
  ["use-default-filters", PICK_CLASSES],
  ["resource-pattern", PICK_CLASSES],
  ["properties-ref", "Name the files in location, or give the container the settings."],
  ["constant", "Write the value out, or register it in code and use ref."],
  ["property-path", "Use factory-bean and factory-method with a getter."],
]);

/** Values that turn an unsupported attribute off, and so are accepted. */
export const SWITCHED_OFF: ReadonlyMap<string, readonly string[]> = new Map([
  ["autowire", ["no", "default"]],
  ["default-autowire", ["no", "default"]],
  ["primary", ["false"]],
  ["use-default-filters", ["true"]],
  ["scoped-proxy", ["no"]],
  ["dependency-check", ["none", "default"]],
  ["default-dependency-check", ["none"]],
]);
