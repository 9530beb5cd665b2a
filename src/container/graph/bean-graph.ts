import { nameOf } from "../../core/token.js";
import type { BeanScope } from "../registry/bean-scope.js";
import type { BeanKind } from "../registry/binding.js";
import type { DependencyGraph } from "./dependency-graph.js";
import type { EdgeKind } from "./rules.js";

/** One bean of a {@link BeanGraph}. */
export interface GraphBean {
  /** Unique in the graph: the name, with a number after it if two beans share one. */
  readonly id: string;
  /** The name of its token. */
  readonly name: string;
  readonly scope: BeanScope;
  readonly kind: BeanKind;
}

/** One dependency in a {@link BeanGraph}, between two ids. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** The member or parameter that needs the bean, such as `Signup.mailer` or `Signup(#0)`. */
  readonly member: string;
  readonly kind: EdgeKind;
}

/** A container's beans and what they need, as plain data. */
export interface BeanGraph {
  readonly beans: readonly GraphBean[];
  readonly edges: readonly GraphEdge[];
}

/** The graph as plain data. */
export function beanGraph({ nodes }: DependencyGraph): BeanGraph {
  const taken = new Map<string, number>();
  const beans = new Map(
    nodes.map((node) => {
      const { token, scope, kind } = node.binding;
      const name = nameOf(token);
      let id = name;
      while (taken.has(id)) {
        const number = taken.get(name)! + 1;
        taken.set(name, number);
        id = `${name}#${number}`;
      }
      taken.set(id, 1);
      return [node, { id, name, scope, kind }];
    }),
  );
  const edges = nodes
    .flatMap((node) => node.edges)
    .map(({ from, to, label, kind }) => {
      return { from: beans.get(from)!.id, to: beans.get(to)!.id, member: label, kind };
    });
  return { beans: [...beans.values()], edges };
}
