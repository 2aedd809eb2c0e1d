import { macroNames } from "../../src/analysis/facets.ts";
import { variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import {
  type Attribute,
  DIALECT_NAMES,
  type DynamicVariable,
  type Node,
  type Template,
} from "../../src/ast/index.ts";
import { findAll, walk } from "../../src/ast/walk.ts";
import { codemodRefused, outOfReach } from "../../src/diagnostics/catalogue/codemod.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { Conversion } from "../codemod.ts";
import { warnOfPhp } from "./out-of-reach.ts";
import type { Refactoring } from "./refactoring.ts";
import {
  type Renames,
  described,
  mentionsAny,
  oldNames,
  printRenamed,
  refuseRename,
  renamed,
  renamesOf,
} from "./renames.ts";

/** The variables of a template, with those that it hands to other files and to macros. */
function namesIn(template: Template): Set<string> {
  const names = new Set(variableFlow(template.body).assigned.keys());
  walk(template, (node) => {
    if (node.type === "Variable") names.add(node.name);
    if (node.type === "Include" || node.type === "MacroCall")
      for (const { name } of node.attributes) if (name !== undefined) names.add(name);
  });
  return names;
}

/** Two variables may come to share a name only if they never meet on a page. */
function refuseClashes(conversion: Conversion, renames: Renames): void {
  const { site, template } = conversion;
  const page = site.below(template.name);
  for (const [from, to] of renames) {
    if (!site.has(namesIn, from, page)) continue;
    const rivals = [
      to,
      ...[...renames.keys()].filter((other) => other !== from && renames.get(other) === to),
    ];
    for (const rival of rivals) {
      const file = [template.name, ...site.filesWith(namesIn, rival)].find(
        (name) => page.has(name) && site.filesWith(namesIn, rival).has(name),
      );
      if (file === undefined) continue;
      const use = findAll(template, "Variable").find(({ name }) => name === rival || name === from);
      const where = file === template.name ? "this file" : `${file}, which can run within this file`;
      conversion.report(
        codemodRefused,
        use ?? template,
        `\`$${from}\` would be one with the \`$${rival}\` of ${where}.`,
      );
    }
  }
}

/** `$row_{$n}` can only be a name that starts with `row_`. */
function mayBeRenamed({ name }: DynamicVariable, renames: Renames): boolean {
  const start = wordOf(name.type === "Concat" ? name.parts[0] : name) ?? "";
  return [...renames.keys()].some((old) => old.startsWith(start));
}

function renamedAttribute(
  attribute: Attribute,
  tag: Node | undefined,
  renames: Renames,
  { site }: Conversion,
): Attribute | undefined {
  // Smarty calls another file's `{function}` as if it were a plugin.
  const passesVariables =
    tag?.type === "Include" ||
    tag?.type === "MacroCall" ||
    (tag?.type === "Tag" && site.has(macroNames, tag.name));
  const { name, value } = attribute;
  const target = tag?.type === "Tag" && name === "assign" ? renames.get(wordOf(value) ?? "") : undefined;
  if (target === undefined) return passesVariables ? renamed(attribute, renames) : undefined;
  return {
    ...attribute,
    value:
      value.type === "String" ? { ...value, value: target } : { ...value, type: "BareWord", name: target },
  };
}

export const renameVariable: Refactoring = {
  name: "rename-variable",
  summary: "Renames a variable wherever it is read, assigned or passed on.",
  reason:
    "It covers strings, loops, `assign=`, the attributes of includes and the parameters of macros, but no key or " +
    "property of the same name. It refuses a new name that is in use on the same page. The check gives the new " +
    "templates the same data under the new name.",
  dialects: DIALECT_NAMES,
  takes: "renames",
  example: {
    dialect: "smarty2",
    options: {},
    renames: new Map([["usr", "user"]]),
    before: '{foreach from=$people item=usr}{$usr.name|cat:" ($usr)"}{$page.usr}{/foreach}',
    after: '{foreach from=$people item=user}{$user.name|cat:" ($user)"}{$page.usr}{/foreach}',
  },
  prepare(request) {
    const renames = renamesOf(request);
    const reserved = request.options.reservedName ?? PROFILES[request.dialect].syntax.reservedName;
    if ([...renames].flat().includes(reserved)) refuseRename(`\`$${reserved}\` is the reserved variable.`);
    const inPhp = new RegExp(`\\$${oldNames(renames)}\\b|(['"])${oldNames(renames)}\\1`);
    return {
      apply(conversion) {
        refuseClashes(conversion, renames);
        warnOfPhp(conversion, inPhp);
        for (const computed of findAll(conversion.template, "DynamicVariable"))
          if (mayBeRenamed(computed, renames))
            conversion.report(outOfReach, computed, "This computed variable", "an old name");
        return printRenamed(conversion, {
          Variable: (node) => renamed(node, renames),
          Parameter: (node) => renamed(node, renames),
          LoopProperty: (node) =>
            node.loop === "item" || node.loop === "innermost" ? renamed(node, renames) : undefined,
          Attribute: (node, ancestors) => renamedAttribute(node, ancestors.at(-1), renames, conversion),
        });
      },
      siteChange: {
        instruction: `Where the application assigns them, assign ${described(renames)}.`,
        concerns: mentionsAny(renames),
        renamedVariables: Object.fromEntries(renames),
      },
    };
  },
};
