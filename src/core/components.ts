/**
 * The groups of nodes that can all reach each other, each group after those that it needs. This is
 * Tarjan's algorithm with a stack of its own, since a chain may be deeper than the call stack.
 */
export function components<T>(nodes: Iterable<T>, next: (node: T) => readonly T[]): T[][] {
  const groups: T[][] = [];
  const ungrouped: T[] = [];
  // A node's index in `ungrouped`, or Infinity once it is in a group.
  const places = new Map<T, number>();
  const path = [{ rest: nodes[Symbol.iterator](), place: -1, lowest: -1 }];
  for (let top = path[0]; top; top = path.at(-1)) {
    const step = top.rest.next();
    if (step.done) {
      path.pop();
      const below = path.at(-1);
      if (below) below.lowest = Math.min(below.lowest, top.lowest);
      if (!below || top.lowest < top.place) continue;
      const group = ungrouped.splice(top.place);
      for (const node of group) places.set(node, Infinity);
      groups.push(group);
    } else if (places.has(step.value)) {
      top.lowest = Math.min(top.lowest, places.get(step.value)!);
    } else {
      const place = ungrouped.length;
      ungrouped.push(step.value);
      places.set(step.value, place);
      path.push({ rest: next(step.value).values(), place, lowest: place });
    }
  }
  return groups;
}
