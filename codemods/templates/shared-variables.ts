import { inputNames, variableNames } from "../../src/analysis/facets.ts";
import type { SiteFacts } from "../../src/analysis/site-facts.ts";
import { rootOf, variableFlow } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Assign, Include, Scope, Statement, Template } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { scopeDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** The variables that a file assigns, itself or through its includes, and how far each reaches. */
type Reach = ReadonlyMap<string, Scope | "own">;

const NOTHING: Reach = new Map();

const reaches = new WeakMap<Template, Reach>();

export function includedBy(node: Include, caller: Template, site: SiteFacts): Template | undefined {
  return site.templates.get(site.resolve(node.file, caller.name) ?? "");
}

/** How far the included file's variables reach from the including one. */
export function reachThrough(node: Include, caller: Template, site: SiteFacts): Reach {
  const included = includedBy(node, caller, site);
  const through = new Map<string, Scope | "own">();
  for (const [name, own] of included ? reachOf(included, site) : NOTHING) {
    const scope = own === "own" ? node.scope : own;
    if (scope) through.set(name, scope === "parent" ? "own" : scope);
  }
  return through;
}

export function reachOf(template: Template, site: SiteFacts): Reach {
  const known = reaches.get(template);
  if (known) return known;
  const reach = new Map<string, Scope | "own">();
  reaches.set(template, reach);
  for (const name of variableFlow(template.body).assigned.keys()) reach.set(name, "own");
  for (const include of findAll(template, "Include"))
    for (const [name, scope] of reachThrough(include, template, site)) reach.set(name, scope);
  for (const { target, scope } of findAll(template, "Assign")) {
    const root = rootOf(target);
    if (scope && root.type === "Variable") reach.set(root.name, scope);
  }
  return reach;
}

/** What a pasted file leaves behind: all that it assigns or is given, and the same of the files that it pastes. */
function leftBy(node: Include, caller: Template, site: SiteFacts, seen = new Set<Template>()): string[] {
  const included = includedBy(node, caller, site);
  if (!included || seen.has(included) || reachThrough(node, caller, site).size === 0) return [];
  seen.add(included);
  return [
    ...node.attributes.flatMap(({ name }) => name ?? []),
    ...reachOf(included, site).keys(),
    ...findAll(included, "Include").flatMap((inner) => leftBy(inner, included, site, seen)),
  ];
}

/** Runs the file on its caller's variables, and puts back those that were not meant for the caller. */
function pasted(node: Include, included: Template, conversion: Conversion): Statement[] {
  const { site, template } = conversion;
  const meant = reachThrough(node, template, site);
  const inside = site.below(included.name);
  const outside = new Set([...site.beside(template.name)].filter((file) => !inside.has(file)));
  const isGiven = (name: string): boolean => node.attributes.some((attribute) => attribute.name === name);
  const saved = [...new Set(leftBy(node, template, site))]
    .filter((name) => !meant.has(name))
    .filter(
      (name) =>
        site.has(variableNames, name, outside) || (!isGiven(name) && site.has(inputNames, name, inside)),
    )
    .map((name) => [build.variable(name), conversion.newVariable(`outer_${name}`)] as const);
  return [
    ...saved.map(([variable, copy]) => build.assign(copy, variable)),
    ...node.attributes.map(({ name = "", value }) => build.assign(build.variable(name), value)),
    { ...node, attributes: [], scope: undefined, sharesVariables: true },
    ...saved.map(([variable, copy]) => build.assign(variable, copy)),
  ];
}

function callsItself(template: Template, site: SiteFacts): boolean {
  return [...site.callersOf(template.name)].some((caller) => site.below(template.name).has(caller));
}

function convertInclude(node: Include, conversion: Conversion): Statement[] | undefined {
  const { site, template, target } = conversion;
  const included = includedBy(node, template, site);
  const plain: Include = { ...node, scope: undefined, sharesVariables: undefined };
  const isSaid = node.scope !== undefined || node.sharesVariables === true;
  if (!conversion.lacks({ ...plain, attributes: [], assignTo: undefined, scope: node.scope ?? "parent" }))
    return node.sharesVariables ? [{ ...plain, scope: "parent" }] : undefined;
  const handsBack = node.sharesVariables
    ? !included || reachOf(included, site).size > 0
    : reachThrough(node, template, site).size > 0 || (isSaid && !included);
  // On PHP 5 the support library has already carried the variables back.
  if (!handsBack || (included && target.php === 5 && conversion.hasSupport))
    return isSaid ? [plain] : undefined;
  const canPaste = !conversion.lacks({
    ...plain,
    attributes: [],
    assignTo: undefined,
    sharesVariables: true,
  });
  if (included && canPaste && !callsItself(included, site)) return pasted(node, included, conversion);
  conversion.report(scopeDiffers, node, "What this include assigns", target.title);
  return [plain];
}

function convertAssign(node: Assign, conversion: Conversion): Assign | undefined {
  const { site, template, target } = conversion;
  if (!node.scope || !conversion.lacks({ ...node, value: build.nullValue() })) return undefined;
  // Each include that is known answers for itself. The application's PHP and later pages see the others.
  if (node.scope === "global" || site.callersOf(template.name).size === 0 || site.includesByVariable)
    conversion.report(scopeDiffers, node, `A variable with \`scope=${node.scope}\``, target.title);
  return { ...node, scope: undefined };
}

export const sharedVariables: Codemod = {
  name: "shared-variables",
  reason:
    "Smarty's `scope` hands a variable to the including files. Fenom's `{insert}` shares all of them, so those " +
    "that were not meant to be shared, and that other files use, are put back after it.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{include 'total.tpl' rate=2}{$sum}",
    after: "{set $rate = 2}{insert 'total.tpl'}{$sum}",
    files: { "total.tpl": "{$sum = 10 * $rate scope=parent}" },
  },
  rewriter(conversion) {
    if (conversion.source.php === 5) return undefined;
    return {
      Include: (node) => convertInclude(node, conversion),
      Assign: (node) => convertAssign(node, conversion),
    };
  },
};
