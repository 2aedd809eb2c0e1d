import { posix } from "node:path";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Include, Statement } from "../../src/ast/index.ts";
import { includeNowFails, missingInclude, resourceName } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";
import { asAssign } from "../statements/assignments.ts";

/** A computed name that starts with `./` or `../`, as one from the template root. */
function fromRoot(file: Expression, { source, template }: Conversion): Expression {
  const [first, ...rest] = file.type === "Concat" ? file.parts : [];
  if (first?.type !== "String" || !/^\.\.?\//.test(first.value)) return file;
  const folder = source.semantics.include.relativePaths ? posix.dirname(template.name) : ".";
  const start = posix.join(folder, first.value).replace(/^\.\//, "");
  return { ...file, type: "Concat", parts: start === "" ? rest : [build.string(start), ...rest] };
}

function convertName(file: Expression, conversion: Conversion): Expression {
  const { site, template, target } = conversion;
  const name = site.resolve(file, template.name);
  const prefix = /^(\w{2,}):/.exec(
    name ?? wordOf(file.type === "Concat" ? file.parts[0] : undefined) ?? "",
  )?.[1];
  // `[1]a.tpl` picks one of Smarty's template folders.
  if (prefix !== undefined || name?.startsWith("[")) conversion.report(resourceName, file, prefix ?? "file");
  if (name === undefined) return fromRoot(file, conversion);
  const isMissing = prefix === undefined && !site.all.has(name);
  if (isMissing) conversion.report(missingInclude, file, name);
  const literal = name === wordOf(file) || (isMissing && name.startsWith("../")) ? file : build.string(name);
  // A computed name is looked for only when the tag runs, as on the old engine.
  return isMissing && target.semantics.include.missing === "failsEarly"
    ? callPhp("strval", literal)
    : literal;
}

function convertInclude(original: Include, conversion: Conversion): Statement[] {
  // Fenom's `{include 'a.tpl' $b = 1}` assigns in the including file.
  const assigned = original.attributes.flatMap(({ name, value }) =>
    name === undefined && value.type === "Assignment" ? [asAssign(value)] : [],
  );
  const attributes =
    assigned.length > 0 ? original.attributes.filter(({ name }) => name) : original.attributes;
  const node = { ...original, attributes, file: convertName(original.file, conversion) };
  const { prefix } = conversion.source.semantics.include;
  // A bare line feed would not outlast the next edit of a file whose lines end in CRLF.
  const lead = conversion.template.source.includes("\r\n")
    ? build.print(build.string(prefix))
    : build.text(prefix);
  const before = [...assigned, ...(prefix === "" ? [] : [lead])];
  if (!node.assignTo || (prefix === "" && !conversion.lacks(node))) return [...before, node];
  return [build.capture(node.assignTo, [...before, { ...node, assignTo: undefined }])];
}

/** Smarty 2 only warns of a file that is not there. The others stop the page. */
function ifPresent(original: Include, converted: Statement[], conversion: Conversion): Statement[] {
  const { site, source, target, template } = conversion;
  const name = site.resolve(original.file, template.name);
  const nowFails =
    source.semantics.include.missing === "warns" && target.semantics.include.missing !== "warns";
  if (!nowFails || name === undefined || site.all.has(name) || name.includes(":")) return converted;
  const exists: Expression = { type: "Test", subject: build.string(name), name: "template", negated: false };
  const guarded = build.ifElse(build.branch(exists, converted));
  if (!conversion.lacks(guarded)) return [guarded];
  conversion.report(includeNowFails, original, name, source.title, target.title);
  return converted;
}

export const includes: Codemod = {
  name: "includes",
  reason:
    "Template Lite prints a line break before each included file. Names start at the template root, and " +
    "where the old engine passed over a missing file, the new one is told to.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: '<body>\n{include file="menu.tpl" level=2}\n</body>',
    after: "<body>\n\n{include 'menu.tpl' level=2}\n</body>",
    files: { "menu.tpl": "<nav>{$level}</nav>" },
  },
  rewriter(conversion) {
    return {
      Include: (node) => ifPresent(node, convertInclude(node, conversion), conversion),
      Extends: (node) => ({ ...node, file: convertName(node.file, conversion) }),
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
