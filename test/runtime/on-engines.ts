/** Runs invented calls on the real source engine, and through the library on a real target engine. */
import type { DialectName } from "../../src/ast/index.ts";
import { SECTION_PROPERTIES } from "../../src/dialects/semantics.ts";
import { PhpArray, type Value } from "../../src/php/value.ts";
import { supportFiles } from "../../src/support/files.ts";
import type { RealPhp } from "../helpers/php.ts";
import { CONFIG_FILES } from "./arguments.ts";
import { type Call, convertedName } from "./calls.ts";
import { type Outcome, runCases } from "./outcomes.ts";
import { type EngineName, dialectOf } from "./real-engines.ts";

const SECTION_ATTRIBUTES = ["loop", "start", "step", "max", "show"];
/** Smarty 4 loses `last` for some ways of writing the step, which a modifier cannot see. */
const sectionProperties = (from: DialectName): string[] =>
  SECTION_PROPERTIES.filter((name) => from !== "smarty" || name !== "last");
const CONFIG_KEYS = [
  ...new Set(
    Object.values(CONFIG_FILES)
      .join("\n")
      .match(/\w+(?= *=)/g),
  ),
];

function variablesOf(call: Call): PhpArray {
  const numbered = call.values
    .values()
    .map((value, index): [string, Value] => [`v${"abcdefghijklmnopqrstuvwxyz"[index]}`, value]);
  return PhpArray.of([...numbered, ["all", call.values], ["content", call.content ?? ""]]);
}

const termsOf = (call: Call): string[] =>
  variablesOf(call)
    .keys()
    .slice(0, -2)
    .map((name) => `$${name}`);

function tag(call: Call, name: string, bar: string, config: (key: string) => string): string {
  const terms = termsOf(call);
  const attributes = call.values
    .keys()
    .map((key, index) => ` ${key}=${terms[index]}`)
    .join("");
  const body = call.kind === "block" ? `{$content}{/${name}}` : "";
  const loaded = call.name === "config_load" ? CONFIG_KEYS.map((key) => `{${config(key)}${bar}show}`) : [];
  return `{${name}${attributes}}${body}{$out${bar}show}${loaded.join("")}`;
}

function originalLoop(call: Call, from: DialectName): string | undefined {
  const terms = termsOf(call);
  const isGiven = (index: number): boolean => index === 0 || (call.values.get(index) ?? null) !== null;
  const given = (names: string[]): string =>
    names
      .map((name, index) => (isGiven(index) || name === "stop" ? ` ${name}=${terms[index]}` : ""))
      .join("");
  const properties = sectionProperties(from)
    .map((name) => `{$${from === "templatelite" ? from : "smarty"}.section.s.${name}},`)
    .join("");
  switch (`${from} ${call.name}`) {
    case "templatelite section":
    case "smarty2 section":
    case "smarty section":
      return `{section name=s${given(SECTION_ATTRIBUTES)}}${properties}{/section}`;
    case "templatelite section_indexes":
    case "smarty2 section_indexes":
    case "smarty section_indexes":
      return `{section name=s${given(SECTION_ATTRIBUTES)}}{$${from === "templatelite" ? from : "smarty"}.section.s.index},{/section}`;
    case "templatelite section_end":
    case "smarty2 section_end":
      return `{section name=s${given(SECTION_ATTRIBUTES)}}{/section}${properties}`;
    case "templatelite for_range":
      return `{for value=i${given(["start", "stop", "step"])}}{$i},{/for}`;
    case "smarty for_range":
      return `{for $i=$va to $vb${isGiven(2) ? " step $vc" : ""}${isGiven(3) ? " max=$vd" : ""}}{$i},{/for}`;
    default:
      return undefined;
  }
}

/** Undefined where the source has nothing to hold an operator against. */
export function originalTemplate(call: Call, from: DialectName): string | undefined {
  const bar = from === "fenom" ? "|" : "|@";
  // Smarty 3 and later read some arguments as they compile.
  const literal = (value: Value | undefined): string | undefined =>
    from !== "smarty"
      ? undefined
      : typeof value === "boolean"
        ? String(value)
        : /^(html|htmlall|url|javascript|other)$/.exec(String(value))?.[0];
  const [value, ...rest] = termsOf(call).map(
    (term, index) => (index > 0 && literal(call.values.get(index))?.replace(/^[hjou].*/, "'$&'")) || term,
  );
  const args = rest.map((term) => `:${term}`).join("");
  if (call.kind === "modifier") return `{${value}${bar}${call.name}${args}${bar}show}`;
  if (call.kind === "call") return `{$all|@call:"${call.name}"|@show}`;
  if (call.kind !== "operator") return tag(call, call.name, bar, (key) => `#${key}#`);
  if (/^(section|for_range)/.test(call.name)) return originalLoop(call, from);
  const phpFunction = /^(?:php_|legacy_(?=array_|reset|end|next|prev))(\w+)/.exec(call.name)?.[1];
  if (phpFunction !== undefined) return `{$all|@call:"${phpFunction}"|@show}`.replaceAll("|@", bar);
  if (call.name === "index_or_join" || call.name === "html_escape") return undefined;
  if (call.name !== "as_array") return `{${value}${bar}native:"${call.name}"${args}${bar}show}`;
  return from === "fenom"
    ? "{foreach $va as $k => $i}{$k}{$i|show}{/foreach}"
    : "{foreach from=$va key=k item=i}{$k}{$i|@show}{/foreach}";
}

function convertedTemplate(call: Call, from: DialectName, to: DialectName): string {
  const name = convertedName(call, from, to);
  if (call.kind === "function" || call.kind === "block") {
    return tag(call, name, "|", (key) => (to === "fenom" ? `$.config['${key}']` : `#${key}#`));
  }
  const [value, ...rest] = termsOf(call);
  const applied = `${value}|${[name, ...rest].join(":")}`;
  const properties = sectionProperties(from)
    .map((property) => `{$s.${property}},`)
    .join("");
  const loops = new Map([
    ["section", `{foreach ${applied} as $s}${properties}{/foreach}`],
    ["section_end", `{foreach [(${applied})] as $s}${properties}{/foreach}`],
    ["section_indexes", `{foreach ${applied} as $i}{$i},{/foreach}`],
    ["for_range", `{foreach ${applied} as $i}{$i},{/foreach}`],
    ["as_array", `{foreach ${applied} as $k => $i}{$k}{$i|show}{/foreach}`],
  ]);
  return loops.get(name) ?? `{${applied}|show}`;
}

/** A folder in PHP with the config files, and with the library if there is a target. */
function writeSite(php: RealPhp, from: DialectName, to?: DialectName): string {
  const root = `/site/${from}-${to}`;
  const files = { ...CONFIG_FILES, ...(to && supportFiles({ from, to })) };
  for (const [name, content] of Object.entries(files)) php.write(`${root}/${name}`, content);
  return root;
}

export function runOriginal(
  php: RealPhp,
  calls: readonly Call[],
  from: DialectName,
  engine: EngineName,
): Promise<Outcome[]> {
  const setup = `require '/test/engines.php'; open_engine('${engine}', '${writeSite(php, from)}');`;
  const cases = calls.map((call) => [originalTemplate(call, from) ?? "", variablesOf(call)]);
  return runCases(php, setup, "render_case", "E_WARNING | E_USER_WARNING", cases);
}

export function runConverted(
  php: RealPhp,
  calls: readonly Call[],
  from: DialectName,
  engine: EngineName,
): Promise<Outcome[]> {
  const to = dialectOf(engine);
  const root = writeSite(php, from, to);
  const setup = `require '/test/engines.php'; $engine = open_engine('${engine}', '${root}'); (require '${root}/tpl-migrate/bootstrap.php')($engine);`;
  return runCases(
    php,
    setup,
    "render_case",
    "E_ALL",
    calls.map((call) => [convertedTemplate(call, from, to), variablesOf(call)]),
  );
}
