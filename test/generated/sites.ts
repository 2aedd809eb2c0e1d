import fc from "fast-check";

import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { PhpFloat } from "../../src/php/value.ts";
import { printAs } from "../../src/print/index.ts";
import type { Sample } from "../../src/render/sample.ts";
import { TREE_DATA, templates } from "../helpers/trees.ts";
import { IDIOMS } from "./idioms.ts";

/** A page named `main.tpl` with what it loads, and data that keeps to the assumptions of docs/equivalence.md. */
export interface GeneratedSite {
  readonly files: Record<string, string>;
  readonly options: EngineOptions;
  readonly samples: readonly Sample[];
}

const CONFIG = 'title = "A <b>title</b>"\n';

const INCLUDE_OF_PART = /\{\w+ \S*part\.tpl(?:\{[^}]*\}|[^}])*\}/g;

/** Sections of one name share their counter, which no page relies on. */
function nestsSectionInItself(source: string): boolean {
  const open: string[] = [];
  for (const [, name] of source.matchAll(/\{section name=(\w)|\{\/section/g)) {
    if (name === undefined) open.pop();
    else if (open.includes(name)) return true;
    else open.push(name);
  }
  return false;
}

const tags = ["p", "q"];
const everyday = {
  ...{ n: 7, m: 2, s: `Ann's <b>"café"</b> & co.\nsecond line`, t: "a", key: "two", when: 1_300_000_000 },
  ...{ list: ["a", "b c", "<i>"], nums: [3, 10, 4], map: { one: "a", two: "B&B", three: "7" } },
  user: { name: "bo van dijk", age: 41, tags },
  rows: [
    { name: "Cy", tags },
    { name: "Di", tags: [] },
  ],
};

const IDIOM_SAMPLES: readonly Sample[] = [
  { data: everyday, request: { get: { q: "a" } } },
  { data: { ...everyday, n: "3", m: -2, s: "0", t: "7", list: ["7"], nums: ["0", new PhpFloat(2.5)] } },
  {
    data: { ...everyday, n: 0, m: "", s: "", t: null, list: [], nums: false, map: [], user: false, rows: [] },
  },
  { data: { when: everyday.when } },
];

function formsOf(dialect: DialectName): Map<string, string[]> {
  const forms = new Map([
    ["break", ["\n", "\n", "\r\n"]],
    ["page", ["«body»", "«body»", "«body»", "«body»", "«body»", "«body»"]],
  ]);
  for (const rules of IDIOMS[dialect])
    for (const [name, rule] of Object.entries(rules))
      forms.set(name, [...(forms.get(name) ?? []), ...rule.split(/¦|\n */)]);
  return forms;
}

function phrases(dialect: DialectName): Record<string, fc.Arbitrary<string>> {
  return fc.letrec<Record<string, string>>((tie) => {
    const phrase = (form: string) =>
      fc
        .tuple(...form.split(/«(\w+)»/).map((part, at) => (at % 2 ? tie(part) : fc.constant(part))))
        .map((parts) => parts.join(""));
    // Each rule has a depth of its own, so that only recursion is cut short.
    const rule = (forms: readonly string[]) =>
      fc.oneof({ maxDepth: 2, depthSize: "max" }, ...forms.map(phrase));
    return Object.fromEntries([...formsOf(dialect)].map(([name, forms]) => [name, rule(forms)]));
  });
}

/** Sites made of a dialect's idioms: its loops, stock plugins, includes and inheritance. */
export function idiomaticSites(dialect: DialectName): fc.Arbitrary<GeneratedSite> {
  const { page = fc.constant(""), body = page, base = body } = phrases(dialect);
  const canEscape = dialect === "smarty" || dialect === "fenom";
  const options = fc.constantFrom<EngineOptions>({}, {}, canEscape ? { autoEscape: true } : {});
  return fc
    .tuple(page, base, body, options)
    .map(([main, layout, part, options]) => {
      const files: Record<string, string> = { "main.tpl": main };
      const others = {
        "base.tpl": layout,
        "part.tpl": part.replace(INCLUDE_OF_PART, ""),
        "site.conf": CONFIG,
      };
      for (const [name, source] of Object.entries(others))
        if (Object.values(files).some((text) => text.includes(name))) files[name] = source;
      return { files, options, samples: IDIOM_SAMPLES };
    })
    .filter(
      ({ files }) =>
        !Object.values(files).some((source) =>
          nestsSectionInItself(source.replaceAll("part.tpl", files["part.tpl"] ?? "")),
        ),
    );
}

/** Pages of deeply nested expressions, and of text that trips up one engine or another. */
export function treeSites(dialect: DialectName): fc.Arbitrary<GeneratedSite> {
  return templates(dialect).map((tree) => ({
    files: { "main.tpl": printAs(tree, dialect) },
    options: {},
    samples: [{ data: TREE_DATA }],
  }));
}
