/** Whether any of the wanted profiles is on. `!name` is its opposite; `default` is on if none is. */
export function matchesProfiles(
  wanted: string | readonly string[] | undefined,
  active: readonly string[],
): boolean {
  const isOn = (name: string): boolean =>
    name.startsWith("!")
      ? !isOn(name.slice(1))
      : active.includes(name) || (name === "default" && active.length === 0);
  return wanted === undefined || [wanted].flat().some(isOn);
}
