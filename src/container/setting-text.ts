/** The decimal number that the text spells, if it spells one that a `number` can hold. */
export function numberFromText(text: string): number | undefined {
  const number = Number(text);
  const losesDigits = /^\s*[+-]?\d+\s*$/.test(text) && !Number.isSafeInteger(number);
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim());
  return isDecimal && Number.isFinite(number) && !losesDigits ? number : undefined;
}

/** `true` or `false`, if the text spells one in any case. */
export function booleanFromText(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === "true" || word === "false" ? word === "true" : undefined;
}
