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

const VALUES = "description value ref idref null bean list array set map object props";
const DEFAULTS = "default-lazy-init default-merge default-init-method default-destroy-method";
const BEAN =
  "id name class parent abstract scope singleton lazy-init init-method destroy-method " +
  "depends-on factory-bean factory-method";

/** Every element that is read. */
export const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ["beans", shape(`profile ${DEFAULTS}`, "description import alias bean beans")],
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
]);

const NAME_THE_BEAN = "Name each dependency with ref, or with @Inject in the class.";
const USE_PROVIDER = "Use @Inject(providerOf(token)) in the class.";

/** Spring's elements and attributes that are refused, with what to do in their place. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ["autowire", NAME_THE_BEAN],
  ["autowire-candidate", NAME_THE_BEAN],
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
  ["property-placeholder", "Remove it: placeholders are read from the container's settings."],
  ["annotation-config", "Remove it: a class's annotations always apply."],
  ["component-scan", "Register the classes in code, or give each a <bean>."],
]);

/** Values of those attributes that ask for nothing, and so are met. */
export const SWITCHED_OFF: ReadonlyMap<string, readonly string[]> = new Map([
  ["autowire", ["no", "default"]],
  ["default-autowire", ["no", "default"]],
  ["autowire-candidate", ["false", "default"]],
  ["primary", ["false"]],
  ["dependency-check", ["none", "default"]],
  ["default-dependency-check", ["none"]],
]);
