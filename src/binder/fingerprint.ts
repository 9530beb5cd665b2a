/** Stands for a class's name in the index, which must not show the names of a test's classes. */
export function fingerprint(className: string): string {
  // A bundler tells namesakes apart as `Db2`, `Db$1` or `_Db`, and tsc calls a default `default_1`.
  const stem = className.replace(/^_+|[_$]?\d+$/g, "");
  let hash = 0;
  for (const letter of stem) hash = (Math.imul(hash, 31) + letter.codePointAt(0)!) >>> 0;
  return hash.toString(36);
}
