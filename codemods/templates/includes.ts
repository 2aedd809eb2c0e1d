import { variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Include, Statement, Template } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { missingInclude, resourceName, scopeDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";

function convertName(file: Expression, conversion: Conversion): Expression {
  const { site, template, target } = conversion;
  const name = site.resolve(file, template.name);
  const prefix = /^(\w{2,}):/.exec(
    name ?? wordOf(file.type === "Concat" ? file.parts[0] : undefined) ?? "",
  )?.[1];
  if (prefix !== undefined) conversion.report(resourceName, file, prefix);
  if (name === undefined) return file;
  const isMissing = prefix === undefined && !site.all.has(name);
  if (isMissing) conversion.report(missingInclude, file, name);
  const literal = name === wordOf(file) || (isMissing && name.startsWith("../")) ? file : build.string(name);
  // A computed name is looked for only when the tag runs, as on the old engine.
  return isMissing && target.semantics.include.missing === "failsEarly"
    ? callPhp("strval", literal)
    : literal;
}

/** Whether all that the template assigns is meant for its caller, so that the two may share their variables. */
function assignsOnlyForCaller(template: Template | undefined): boolean {
  if (!template) return false;
  const scoped = findAll(template, "Assign").filter(({ scope }) => scope === "parent");
  return (
    scoped.length > 0 && scoped.length === [...variableFlow(template.body).assigned.values()].flat().length
  );
}

function withSharedVariables(node: Include, conversion: Conversion): Include {
  const { site, template, target } = conversion;
  const included = site.templates.get(site.resolve(node.file, template.name) ?? "");
  if (!node.scope && !node.sharesVariables && !assignsOnlyForCaller(included)) return node;
  const plain: Include = { ...node, scope: undefined, sharesVariables: undefined };
  const forms: Include[] = [node.scope || node.sharesVariables ? node : { ...plain, scope: "parent" }];
  if (node.scope !== "root" && node.scope !== "global")
    forms.push({ ...plain, sharesVariables: true }, { ...plain, scope: "parent" });
  const form = forms.find((candidate) => !conversion.lacks({ ...candidate, assignTo: undefined }));
  if (!form && (!included || variableFlow(included.body).assigned.size > 0))
    conversion.report(scopeDiffers, node, "What this include assigns", target.title);
  return form ?? plain;
}

function convertInclude(original: Include, conversion: Conversion): Statement[] {
  const node = withSharedVariables({ ...original, file: convertName(original.file, conversion) }, conversion);
  const { prefix } = conversion.source.semantics.include;
  const before = prefix === "" ? [] : [build.text(prefix)];
  if (!node.assignTo || (prefix === "" && !conversion.lacks(node))) return [...before, node];
  return [build.capture(node.assignTo, [...before, { ...node, assignTo: undefined }])];
}

export const includes: Codemod = {
  name: "includes",
  reason:
    "Template Lite prints a line break before each included file. Names start at the template root, and an " +
    "include that hands its variables back becomes the target's way of doing that.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: '<body>\n{include file="main.tpl" level=2}\n</body>',
    after: "<body>\n\n{include 'main.tpl' level=2}\n</body>",
  },
  rewriter(conversion) {
    const { template, target, site } = conversion;
    return {
      Include: (node) => convertInclude(node, conversion),
      Extends: (node) => ({ ...node, file: convertName(node.file, conversion) }),
      Assign(node) {
        if (!node.scope || !conversion.lacks({ ...node, value: build.nullValue() })) return undefined;
        const isHandedBack = assignsOnlyForCaller(template) && site.callersOf(template.name).size > 0;
        if (!isHandedBack && site.mayBeIncluded(template.name))
          conversion.report(scopeDiffers, node, `A variable with \`scope=${node.scope}\``, target.title);
        return { ...node, scope: undefined };
      },
      Call(node) {
        const [file, variables] = node.args;
        if (node.name !== "$.fetch" || !file || (variables && variables.type !== "Array")) return undefined;
        const attributes = (variables?.items ?? []).map(({ key, value }) =>
          build.attribute(wordOf(key) ?? "", value),
        );
        return { type: "Embedded", body: [{ type: "Include", file, attributes }] };
      },
    };
  },
};
