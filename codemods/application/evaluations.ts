import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Attribute, Expression, Include, Node, Statement, Tag } from "../../src/ast/index.ts";
import { evaluatedText } from "../../src/diagnostics/catalogue/application.ts";
import { runsApplicationCode } from "../../src/support/application-setup.ts";
import { APPLICATION_TAGS } from "../../src/support/application-tags.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** What Smarty's short form leaves unnamed. */
const POSITIONAL = ["var", "assign"];
const RESOURCE = /^(?:string|eval):(?!base64:|urlencode:)/;

/** What follows `string:` or `eval:` in the name of an included template. */
function textOf(file: Expression): Expression | undefined {
  const [head, ...rest] = file.type === "Concat" ? file.parts : [file];
  const start = wordOf(head);
  if (start === undefined || !RESOURCE.test(start)) return undefined;
  const text = start.replace(RESOURCE, "");
  const parts = text === "" && rest.length > 0 ? rest : [build.string(text), ...rest];
  return parts.length === 1 ? parts[0] : build.concat(...parts);
}

function evaluation(node: Node, attributes: readonly Attribute[], conversion: Conversion): Tag | undefined {
  const { application, source } = conversion;
  // The library would leave default modifiers out, and they are often what escapes.
  if (!application.runsOldCode || application.hasDefaultModifiers) {
    conversion.refuse(node);
    return undefined;
  }
  application.tags.add("eval");
  conversion.report(evaluatedText, node, source.title);
  return { ...build.tag(APPLICATION_TAGS.eval, attributes), range: node.range };
}

function convertInclude(node: Include, conversion: Conversion): Statement | undefined {
  const text = textOf(node.file);
  if (!text) return undefined;
  const variables = node.attributes.map(({ name = "", value }) => [name, value] as const);
  const attributes = [
    build.attribute("var", text),
    ...(variables.length > 0 ? [build.attribute("with", build.record(variables))] : []),
  ];
  const tag = evaluation(node, attributes, conversion);
  return tag && node.assignTo ? build.capture(node.assignTo, [tag]) : tag;
}

export const evaluations: Codemod = {
  name: "evaluations",
  reason:
    "The text that `{eval}` or the `string:` resource renders stays in the old dialect, which the target would " +
    "misread. The support library renders the plain part of that dialect itself, and stops at anything else.",
  example: {
    from: "smarty2",
    to: "fenom",
    options: { ignore: ["evaluated-text"] },
    before: "{eval var=$greeting}",
    after: "{legacy_eval var=$greeting}",
  },
  rewriter(conversion) {
    const { source, target } = conversion;
    if (!runsApplicationCode(source.name, target.name)) return undefined;
    return {
      Tag(tag) {
        if (tag.name !== "eval" || tag.body) return undefined;
        const attributes = tag.attributes.map((attribute, at) => ({
          ...attribute,
          name: attribute.name ?? POSITIONAL[at],
        }));
        const converted = evaluation(tag, attributes, conversion);
        return converted && { ...tag, ...converted };
      },
      Include: (node) => (source.name === "smarty" ? convertInclude(node, conversion) : undefined),
    };
  },
};
