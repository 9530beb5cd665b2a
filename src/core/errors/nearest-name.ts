// The search below grows fourfold with each edit, and a name further off is unlikely to be a typo.
const MOST_EDITS = 3;

/** Whether that many edits suffice. Swapping two neighbours counts as one. */
function isWithin(from: string, to: string, edits: number): boolean {
  if (edits < 0) return false;
  const skipping = (ours: number, theirs: number, cost = 1): boolean =>
    isWithin(from.slice(ours), to.slice(theirs), edits - cost);
  if (from[0] === to[0]) return from === to || skipping(1, 1, 0);
  const swapped = from[0] === to[1] && from[1] === to[0];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (swapped && skipping(2, 2));
}

/** The candidate that `name` is most likely a typo of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  // One edit is always allowed, and more only in a name that is three times as long.
  const mostEdits = Math.min(MOST_EDITS, Math.max(1, name.length / 3));
  for (let edits = 0; edits <= mostEdits; edits++) {
    const near = names.find((other) => isWithin(name.toLowerCase(), other.toLowerCase(), edits));
    if (near !== undefined) return near;
  }
}

/** `Did you mean "x"? `, to stand before a fix, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : `Did you mean "${nearest}"? `;
}
