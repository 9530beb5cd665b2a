import type { Members } from "../core/annotation/annotation-types.js";
import type { AbstractClass } from "../core/annotation/class.js";
import {
  type Groups,
  type TransformerRules,
  exposedNames,
  propertyOfMember,
  transformerRulesOf,
} from "../interop/class-transformer/metadata.js";
import type { Unmatched, Writer } from "./property-writer.js";

/** The options that hold for a bean, and for those that its `@Type` decorators make. */
export interface WriteOptions {
  readonly unmatched: Unmatched;
  readonly groups?: Groups;
}

/** The way from a member to its property. */
export interface Route extends TransformerRules {
  readonly member: string;
  readonly property: string;
  /** It has a `@Type` or a `@Transform`. */
  readonly converts: boolean;
  /** One of class-transformer's decorators shows that the property exists. */
  readonly isDecorated: boolean;
  /** No member is given: an exposed property's `@Transform` computes the value. */
  readonly isComputed?: boolean;
  /** Its member is a setting that names `String` as its type, or a wiring file's text. */
  readonly wantsText?: boolean;
  /** What a failure calls it, in place of `Class.property`. */
  readonly label?: string;
  /** How the property is written. It is chosen when the first bean is written. */
  write?: Writer;
}

/** Whether a `@Transform` applies to the route's property. */
export function hasTransform(route: Route | undefined): boolean {
  return route !== undefined && route.transforms.length > 0;
}

interface ClassRoutes {
  readonly byMember: Map<string, Route | undefined>;
  readonly exposed: readonly string[];
  readonly computed: readonly Route[];
}

// Bounds the cache: members may come from a request, with any number of different names.
const MAX_KNOWN_MEMBERS = 1000;

const classes = /* @__PURE__ */ new WeakMap<AbstractClass, Map<string, ClassRoutes>>();

function findRoute(
  type: AbstractClass,
  member: string,
  groups: Groups,
  isExposed: boolean,
): Route | undefined {
  const property = propertyOfMember(type, member, groups);
  if (property === undefined) return undefined;
  const rules = transformerRulesOf(type, property, groups);
  const converts = !!rules.type || rules.transforms.length > 0;
  return { member, property, converts, isDecorated: converts || isExposed, ...rules };
}

function classRoutes(type: AbstractClass, { unmatched, groups }: WriteOptions): ClassRoutes {
  const key = groups ? JSON.stringify([unmatched, groups]) : unmatched;
  let byOptions = classes.get(type);
  if (!byOptions) {
    byOptions = new Map<string, ClassRoutes>();
    classes.set(type, byOptions);
  }
  let routes = byOptions.get(key);
  if (!routes) {
    const exposed = exposedNames(type);
    const computed = [...new Set(exposed)].flatMap((member) => {
      const route = findRoute(type, member, groups, true);
      return route && hasTransform(route) ? { ...route, isComputed: true } : [];
    });
    routes = { byMember: new Map(), exposed, computed };
    byOptions.set(key, routes);
  }
  return routes;
}

/** A route for each property that gets a value: in the members' order, then the computed ones. */
export function routesOf(type: AbstractClass, members: Members, options: WriteOptions): Route[] {
  const { byMember, exposed, computed } = classRoutes(type, options);
  const routes: Route[] = [];
  for (const member of Object.keys(members)) {
    if (members[member] === undefined) continue;
    let route = byMember.get(member);
    if (!route && !byMember.has(member)) {
      route = findRoute(type, member, options.groups, exposed.includes(member));
      if (byMember.size < MAX_KNOWN_MEMBERS) byMember.set(member, route);
    }
    if (route) routes.push(route);
  }
  for (const route of computed) {
    if (!routes.some(({ property }) => property === route.property)) routes.push(route);
  }
  return routes;
}
