import { posix } from "node:path";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Node, Reserved } from "../../src/ast/index.ts";
import { needsSupport } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";

function isReserved(node: Node, name: string): boolean {
  return node.type === "Reserved" && node.name === name;
}

function delimiterOf(node: Node, { template }: Conversion): string | undefined {
  const [left, right] = template.options.delimiters ?? ["{", "}"];
  return isReserved(node, "ldelim") ? left : isReserved(node, "rdelim") ? right : undefined;
}

function convertMember(node: Reserved, conversion: Conversion): Expression | undefined {
  const { source, target, template } = conversion;
  const [before, after] = [source.semantics.reserved, target.semantics.reserved];
  const delimiter = delimiterOf(node, conversion);
  if (delimiter !== undefined) return build.string(delimiter);
  if (node.name === "version") return build.string(before.version);
  if (node.name === "template" && (before.template !== after.template || after.template !== "path"))
    return build.string(before.template === "basename" ? posix.basename(template.name) : template.name);
  if (!before.names.includes(node.name) && before.unknown === "null") return build.nullValue();
  // What is left of these two names no loop.
  if (node.name === "section" || node.name === "foreach") return build.nullValue();
  if (after.names.includes(node.name)) return undefined;
  if (node.name === "config" && !conversion.hasSupport) {
    conversion.report(
      needsSupport,
      node,
      "a config value, which must now be assigned to `$config`,",
      source.title,
    );
    return build.variable("config");
  }
  if (node.name === "now") return callPhp("time");
  if (!after.bootstrapNames.includes(node.name)) conversion.refuse(node);
  return undefined;
}

export const reservedVariable: Codemod = {
  name: "reserved-variable",
  reason:
    "`$templatelite.GET.q`, `$smarty.get.q` and `$.get.q` are one node, so only the members that the target lacks " +
    "or fills in another way need rewriting.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{$templatelite.GET.q} {$templatelite.now} f() {ldelim} go() {rdelim}",
    after: "{$.get.q} {time()} f() { go() }",
  },
  rewriter(conversion) {
    const { source, template } = conversion;
    return {
      Reserved: (node) => convertMember(node, conversion),
      Print(node) {
        if (node.value.type === "Null" && node.range)
          return build.comment(
            ` prints nothing: ${template.source.slice(node.range.start, node.range.end)} `,
          );
        const { value } = node;
        const isFolded = value.type === "String" && conversion.values.originOf(value) !== value;
        return isFolded ? build.text(value.value) : undefined;
      },
      Index({ object, key }) {
        if (key && isReserved(object, "const")) return callPhp("constant", key);
        if (object.type === "Null") return object;
        if (!isReserved(object, "tpl")) return undefined;
        if (wordOf(key) === "scm") return build.string("");
        if (wordOf(key) === "name") return build.string(template.name);
        return wordOf(key) === "basename" ? build.string(template.name.replace(/^\w+:/, "")) : undefined;
      },
      Variable(node, ancestors) {
        const parent = ancestors.at(-1);
        if (
          !source.features.serverVariables.includes(node.name) ||
          (parent?.type === "Assign" && parent.target === node)
        )
          return undefined;
        return {
          type: "Fallback",
          when: "unset",
          value: node,
          fallback: build.index(build.reserved("server"), node.name),
        };
      },
    };
  },
};
