/** The name as `DB.MAX_SIZE`. Trimming also drops a byte-order mark. */
function inWords(name: string): string {
  return name
    .trim()
    .replace(/\[(\d+)\]/g, ".$1")
    .replace(/([a-z\d])(?=[A-Z])|[-_]+/g, "$1_")
    .toUpperCase();
}

/** The name as a variable of the environment: `DB_MAX_SIZE`. */
export function variableName(name: string): string {
  return name
    .replace(/([a-z\d])(?=[A-Z])/g, "$1_")
    .replace(/\W/g, "_")
    .toUpperCase();
}

/** What all spellings of a name have in common: `dbmaxsize`. */
export function lettersOf(name: string): string {
  return name.replace(/[-_.\s[\]]/g, "").toLowerCase();
}

/** A dot needs a separator, a break between words may have one, and a key may split any word. */
function patternOfCharacter(char: string): string {
  if (char === ".") return "[._]";
  if (char === "_") return "[._]?";
  const escaped = char.replace(/\W/, "\\$&");
  return `${escaped}_?`;
}

/**
 * Whether the key is the name in another letter case, or in kebab, snake or camel case. A dot has
 * to fall between words, so `USERNAME` does not spell `user.name`.
 */
export function isSpellingOf(name: string, key: string): boolean {
  const pattern = inWords(name).replace(/./g, patternOfCharacter);
  return new RegExp(`^${pattern}$`).test(inWords(key));
}
