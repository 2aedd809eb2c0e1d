import type { SiteFacts } from "../../src/analysis/site-facts.ts";
import * as build from "../../src/ast/build.ts";
import type { Include, Statement, Template } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { needsSupport } from "../../src/diagnostics/catalogue/convert.ts";
import { goesToPhp5 } from "../../src/support/php5/names.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { includedBy, reachOf, reachThrough } from "../templates/shared-variables.ts";

/** The variables that the included file leaves with its caller. */
function leftBy(node: Include, caller: Template, site: SiteFacts, seen = new Set<Template>()): string[] {
  const included = includedBy(node, caller, site);
  if (!included || seen.has(included)) return [];
  if (!node.sharesVariables) return [...reachThrough(node, caller, site).keys()];
  seen.add(included);
  const nested = findAll(included, "Include").flatMap((inner) => leftBy(inner, included, site, seen));
  return [...new Set([...reachOf(included, site).keys(), ...nested])];
}

function takingBack(node: Include, { site, template }: Conversion): Statement[] | undefined {
  const names = leftBy(node, template, site);
  if (names.length === 0) return undefined;
  return [
    { ...node, scope: undefined, sharesVariables: undefined },
    ...names.map((name) =>
      build.assign(build.variable(name), build.modifier(build.string(name), "handed_back")),
    ),
  ];
}

function handingBack(converted: Template, { site, template }: Conversion): Template | undefined {
  const wanted = [...site.callersOf(template.name)]
    .flatMap((name) => site.templates.get(name) ?? [])
    .flatMap((caller) =>
      findAll(caller, "Include")
        .filter((node) => includedBy(node, caller, site)?.name === template.name)
        .flatMap((node) => leftBy(node, caller, site)),
    );
  const attributes = [...new Set(wanted)].map((name) => build.attribute(name, build.variable(name)));
  return wanted.length === 0
    ? undefined
    : { ...converted, body: [...converted.body, build.tag("hand_back", attributes)] };
}

export const handBacks: Codemod = {
  name: "hand-backs",
  reason:
    "Template Lite and Smarty 2 undo all that an included file assigns. A file whose variables are meant for its " +
    "caller hands them to the support library as it ends, and the caller takes them from there.",
  example: {
    from: "smarty",
    to: "smarty2",
    before: "{include 'title.tpl'}{$title}",
    after: "{include file='title.tpl'}{assign var=title value='title'|handed_back}{$title}",
    files: { "title.tpl": "{$title = 'Shop' scope=parent}" },
  },
  rewriter(conversion) {
    const { source, target, hasSupport } = conversion;
    if (!goesToPhp5(source.name, target.name)) return undefined;
    if (hasSupport)
      return source.php === 5
        ? undefined
        : {
            Include: (node) => takingBack(node, conversion),
            Template: (node) => handingBack(node, conversion),
          };
    if (target.semantics.include.prefix === "") return undefined;
    return {
      Include(node) {
        conversion.report(
          needsSupport,
          node,
          "an include, which now prints a line break first,",
          source.title,
        );
        return undefined;
      },
    };
  },
};
