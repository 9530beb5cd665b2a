import { isUtf8 } from "node:buffer";
import { findSetting } from "../../settings/find-setting.js";
import { type SettingsSource, fromTextFormat, noteSpelling } from "../../settings/sources.js";
import type { DataNode, ScalarNode } from "../data/node.js";
import { parseJson } from "../data/parse-json.js";
import { parseYamlDocuments } from "../data/parse-yaml.js";
import { decode } from "../decode.js";
import { checkSize } from "../file-size.js";
import type { Problems } from "../problems.js";
import { hasFence } from "../read-file.js";
import type { Source } from "../source.js";
import { parseEnv } from "./parse-env.js";
import { gatherItems, parseProperties, propertiesAsSettings } from "./parse-properties.js";
import { PROFILE_KEYS, refuseProfile, warnOfPlaceholder } from "./spring-habits.js";

/** The formats of a file of settings. */
export type SettingsFormat = "env" | "properties" | "json" | "yaml";

/** A file of settings before it is read. */
interface RawSettings {
  readonly name: string;
  readonly content: Uint8Array;
  readonly encoding?: string | undefined;
}

function textOf(file: RawSettings, format: SettingsFormat, problems: Problems): Source | undefined {
  const { name, content, encoding } = file;
  // Java reads a .properties file as Latin-1 where it is not UTF-8.
  const isLatin = format === "properties" && !isUtf8(content);
  const source = decode(name, content, encoding ?? (isLatin ? "latin1" : "utf-8"), problems);
  if (!source || hasFence(source, problems)) return undefined;
  checkSize(source, format);
  return source;
}

/** A number stays text where it would lose digits, or the zeros of a postcode. */
function scalarOf({ value, text }: ScalarNode): unknown {
  const isWhole = typeof value === "number" && /^[-+]?\d+$/.test(text);
  const wouldLoseDigits = isWhole ? /^[-+]?0\d/.test(text) || !Number.isSafeInteger(value) : false;
  return wouldLoseDigits ? text : value;
}

function dataOf(node: DataNode): unknown {
  if (node.kind === "scalar") return scalarOf(node);
  const children: [string, DataNode][] =
    node.kind === "array"
      ? node.items.map((item, index) => [`${index}`, item])
      : node.members.map((member) => [member.key, member.node]);
  const entries = children.map(([key, child]) => [key, dataOf(child)] as const);
  const data =
    node.kind === "array" ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  for (const [key, child] of children) {
    if (child.kind !== "scalar") continue;
    const isUnusual = child.value === null ? child.text === "" : `${child.value}` !== child.text;
    if (isUnusual) noteSpelling(data, key, child.value, child.text);
  }
  return data;
}

function checkPlaceholders(node: DataNode, problems: Problems): void {
  if (node.kind === "scalar") return warnOfPlaceholder(node.text, node, problems);
  const children = node.kind === "array" ? node.items : node.members.map((member) => member.node);
  for (const child of children) checkPlaceholders(child, problems);
}

function sourcesOf(roots: readonly DataNode[], problems: Problems): SettingsSource[] {
  return roots.flatMap((root) => {
    if (root.kind !== "object") {
      problems.add(root, "Settings must be an object of names and values.", "Write name: value.");
      return [];
    }
    checkPlaceholders(root, problems);
    const source = dataOf(root) as SettingsSource;
    const profiles = PROFILE_KEYS.map((key) => findSetting([source], key)?.value);
    if (
      roots.length > 1 &&
      profiles.some((value) => typeof value === "string" || Array.isArray(value))
    ) {
      refuseProfile(root, problems);
    }
    return source;
  });
}

/** The entries of a `.properties` file, or `undefined` if it was reported. */
export function readProperties(
  file: RawSettings,
  problems: Problems,
): Map<string, string> | undefined {
  const source = textOf(file, "properties", problems);
  return source && parseProperties(source, problems);
}

/** The sources in a file: one, or one for each document of YAML. */
export function readSettings(
  file: RawSettings,
  format: SettingsFormat,
  problems: Problems,
): SettingsSource[] {
  const source = textOf(file, format, problems);
  if (!source) return [];
  if (format === "env") return [fromTextFormat(parseEnv(source, problems), format)];
  if (format === "properties") {
    const entries = parseProperties(source, problems, (value, place) =>
      warnOfPlaceholder(value, place, problems),
    );
    return [fromTextFormat(propertiesAsSettings(gatherItems(entries)), format)];
  }
  const roots =
    format === "yaml"
      ? parseYamlDocuments(source, problems, { isSecret: true })
      : [/\S/.test(source.text) ? parseJson(source, problems) : undefined];
  const sources = sourcesOf(roots?.filter((root) => root !== undefined) ?? [], problems);
  return sources.length > 0 ? sources : [{}];
}
