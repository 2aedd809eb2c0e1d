import { basename, join } from "node:path";
import type { DialectName, EngineOptions } from "../ast/index.ts";
import { type Application, readHint } from "./application.ts";
import { nameFrom } from "./paths.ts";

/** Something that the application says of its engine, and where it says so. */
export interface Clue<Value> {
  readonly value: Value;
  readonly evidence: string;
}

export interface EngineClues {
  readonly dialects: readonly Clue<DialectName>[];
  /** Each holds one option that is not the engine's default. */
  readonly settings: readonly Clue<EngineOptions>[];
  /** A copy of Template Lite that calls itself later than its last release, with that version. */
  readonly fork?: Clue<string> | undefined;
}

/** Each engine's main file, and what tells it from a wrapper of the same name. */
const ENGINE_FILES: readonly { name: string; mark: RegExp; dialect: DialectName }[] = [
  { name: "class.template.php", mark: /\bclass\s+Template_Lite\b/i, dialect: "templatelite" },
  { name: "smarty.class.php", mark: /\$_version\s*=\s*['"]2\./, dialect: "smarty2" },
  { name: "smarty.class.php", mark: /\bconst\s+SMARTY_VERSION\b/, dialect: "smarty" },
  { name: "smarty.php", mark: /\bconst\s+SMARTY_VERSION\b/, dialect: "smarty" },
  { name: "fenom.php", mark: /\bclass\s+Fenom\b/, dialect: "fenom" },
];

/** How an application calls an engine that is installed elsewhere. `new Smarty` alone tells no version. */
const ENGINE_CALLS: readonly { name: string; marks: readonly RegExp[]; dialect: DialectName }[] = [
  { name: "Template_Lite", marks: [/\b(?:new|extends)\s+Template_Lite\b/i], dialect: "templatelite" },
  { name: "Fenom", marks: [/\bFenom::factory\b|\b(?:new|extends)\s+\\?Fenom\b/], dialect: "fenom" },
  {
    name: "the API of Smarty 3",
    marks: [/\b(?:new|extends)\s+\\?Smarty\b/, /->(?:setTemplateDir|setCompileDir|registerPlugin)\s*\(/],
    dialect: "smarty",
  },
];

const VENDORED_FILES = [
  "vendor/smarty/smarty/libs/Smarty.class.php",
  "vendor/smarty/smarty/src/Smarty.php",
  "vendor/fenom/fenom/src/Fenom.php",
];

/** An engine changes its own settings here and there, as for its debugging console. */
const ENGINE_INTERNALS =
  /@package\s+Smarty\b|^namespace\s+(?:Smarty|Fenom)\b|^class\s+(?:Smarty_Internal|Template_Lite_Compiler|Fenom\b)/m;
const MENTIONS_SETTING =
  /delimiter|reserved_template|php_extract|escape_?html|auto_escape|force_verify|default_?modifiers/i;
const FORK_VERSION = /\$_version\s*=\s*['"]V?(2\.(?:1[1-9]|[2-9]\d)|[3-9]\.\d+)/;
const COMMENTS = /^\s*(?:\/\/|#).*|^\s*\/\*[^]*?(?:\*\/|$(?![^]))/gm;
const QUOTED = String.raw`(?:'([^'\n]*)'|"([^"\n]*)")`;

function composerDialects(top: string): Clue<DialectName>[] {
  const text = readHint(join(top, "composer.json"));
  return [...text.matchAll(/"(smarty\/smarty|fenom\/fenom)"\s*:\s*"([^"]*)"/g)].map(
    ([, name, versions = ""]) => ({
      value: name === "fenom/fenom" ? "fenom" : /^\D*2\b[^|]*$/.test(versions) ? "smarty2" : "smarty",
      evidence: `${name ?? ""} ${versions} in composer.json`,
    }),
  );
}

/** What follows `->name =`, `var $name =` or `->setName(`, if it fits `value`. */
function setTo(code: string, name: string, value: string): RegExpExecArray | null {
  const setter = String.raw`->(?:set|add)${name.replaceAll("_", "")}\s*\(`;
  const property = String.raw`(?:->|\b(?:var|public|protected)\s+\$)${name}\s*=`;
  return new RegExp(String.raw`(?:${setter}|${property})\s*${value}`, "i").exec(code);
}

function textSetTo(code: string, name: string): string | undefined {
  const match = setTo(code, name, String.raw`${QUOTED}\s*[;)]`);
  return match?.[1] ?? match?.[2];
}

function hasFenomOption(code: string, name: string): boolean {
  return new RegExp(String.raw`['"]${name}['"]\s*(?:=>|\]\s*=)\s*true|\bFenom::${name}\b`, "i").test(code);
}

function settingsIn(source: string): [label: string, options: EngineOptions][] {
  const code = source.replace(COMMENTS, "");
  const found: [string, EngineOptions][] = [];
  const [left, right] = [textSetTo(code, "left_delimiter"), textSetTo(code, "right_delimiter")];
  if (left && right && left + right !== "{}") found.push(["delimiters", { delimiters: [left, right] }]);
  const reservedName = textSetTo(code, "reserved_template_varname");
  if (reservedName) found.push([`$${reservedName}`, { reservedName }]);
  if (setTo(code, "php_extract_vars", "true")) found.push(["php_extract_vars", { phpExtractVars: true }]);
  if (setTo(code, "escape_html", "true") || hasFenomOption(code, "auto_escape")) {
    found.push(["auto-escaping", { autoEscape: true }]);
  }
  if (hasFenomOption(code, "force_verify")) found.push(["force_verify", { forceVerify: true }]);
  const list =
    setTo(code, "default_modifiers", String.raw`(?:array\s*\(|\[)?((?:\s*${QUOTED}\s*,?)+)\s*[\])]`)?.[1] ??
    "";
  const defaultModifiers = [...list.matchAll(new RegExp(QUOTED, "g"))].map(([quoted]) => quoted.slice(1, -1));
  if (defaultModifiers.length > 0) found.push(["default modifiers", { defaultModifiers }]);
  return found;
}

/** Reads composer.json, any copy of an engine, and the lines of PHP that set the engine up. */
export function findEngineClues({ top, phpFiles }: Application): EngineClues {
  const dialects = composerDialects(top);
  const settings: Clue<EngineOptions>[] = [];
  const calls: Clue<DialectName>[] = [];
  const engineDefaults: Clue<EngineOptions>[] = [];
  let fork: Clue<string> | undefined;
  for (const path of [...phpFiles, ...VENDORED_FILES.map((name) => join(top, name))]) {
    const source = readHint(path);
    const engine = ENGINE_FILES.find(
      ({ name, mark }) => name === basename(path).toLowerCase() && mark.test(source),
    );
    if (engine) dialects.push({ value: engine.dialect, evidence: `the engine in ${nameFrom(top, path)}` });
    const version = engine?.dialect === "templatelite" ? FORK_VERSION.exec(source)?.[1] : undefined;
    if (version) fork = { value: version, evidence: nameFrom(top, path) };
    const call = ENGINE_CALLS.find(({ marks }) => marks.every((mark) => mark.test(source)));
    if (call) calls.push({ value: call.dialect, evidence: `${call.name} used in ${nameFrom(top, path)}` });
    if (!MENTIONS_SETTING.test(source) || ENGINE_INTERNALS.test(source)) continue;
    for (const [label, value] of settingsIn(source)) {
      (engine ? engineDefaults : settings).push({
        value,
        evidence: `${label} set in ${nameFrom(top, path)}`,
      });
    }
  }
  // A fork may change a default, which counts where the application says nothing.
  const stated = new Set(settings.flatMap(({ value }) => Object.keys(value)));
  settings.push(...engineDefaults.filter(({ value }) => !Object.keys(value).some((key) => stated.has(key))));
  return { dialects: [...dialects, ...calls], settings, fork };
}
