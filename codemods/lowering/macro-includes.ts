import { posix } from "node:path";
import { variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import { detached } from "../../src/ast/detached.ts";
import type { Attribute, Macro, MacroCall, Statement, Template, Variable } from "../../src/ast/index.ts";
import { findAll, rewriteBody } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { refuse } from "../statements/refusals.ts";
import { type Definition, definitionOf } from "../templates/macros.ts";

/** The variable by which a caller asks the file for one of its macros. Each file has its own, as includes see it too. */
function selectorOf(file: string, conversion: Conversion): Variable {
  return conversion.sharedVariable(`macros of ${file}`, `${posix.parse(file).name}_macro`);
}

/** The macro that this file has under the name, by its own definition or by an import. */
function calledBy(call: MacroCall, conversion: Conversion): Definition | undefined {
  const { site, template } = conversion;
  const name = wordOf(call.name);
  const alias = (namespace: string | undefined): string => namespace ?? "macro";
  const imported = findAll(template, "ImportMacros")
    .filter(({ namespace }) => alias(namespace) === alias(call.namespace))
    .map(({ file }) => site.resolve(file, template.name) ?? "");
  const files = alias(call.namespace) === "macro" ? [template.name, ...imported] : imported;
  const found = files
    .map((file) => definitionOf(name, file, conversion))
    .find((each, at) => each?.file === files[at]);
  return found ?? definitionOf(name, template.name, conversion);
}

/** An included file sees all of its caller's variables, so what a macro would not see is passed as null. */
function implicitAttributes(macro: Macro, { source }: Conversion): Attribute[] {
  const hidden = source.semantics.macros === "isolated" ? variableFlow([macro]).inputs : [];
  return [
    ...macro.parameters.flatMap(({ name, fallback }) =>
      fallback ? [build.attribute(name, detached(fallback))] : [],
    ),
    ...[...new Set(hidden.map(({ name }) => name))].map((name) => build.attribute(name, build.nullValue())),
  ];
}

function asInclude(call: MacroCall, conversion: Conversion): Statement {
  const definition = calledBy(call, conversion);
  if (!definition) return refuse(call, call, conversion);
  const { macro, file } = definition;
  const attributes = [
    build.attribute(selectorOf(file, conversion).name, build.string(macro.name)),
    ...call.attributes,
    ...implicitAttributes(macro, conversion).filter(
      ({ name }) => !call.attributes.some((given) => given.name === name),
    ),
  ];
  return {
    type: "Include",
    range: call.range,
    file: build.string(file),
    attributes,
    assignTo: call.assignTo,
  };
}

function withSelector(template: Template, conversion: Conversion): Template {
  const macros = findAll(template, "Macro");
  if (macros.length === 0) return template;
  const withoutMacros = (body: readonly Statement[]): readonly Statement[] =>
    rewriteBody(body, { Macro: () => [] });
  const selector = selectorOf(template.name, conversion);
  const branches = macros.map(({ name, body }) =>
    build.branch(build.binary(selector, "===", build.string(name)), withoutMacros(body)),
  );
  const page = withoutMacros(template.body);
  const isBlank = page.every((node) => node.type === "Text" && node.value === "");
  return {
    ...template,
    body: [build.ifElse(...branches, ...(isBlank ? [] : [build.branch(undefined, page)]))],
  };
}

export const macroIncludes: Codemod = {
  name: "macro-includes",
  reason:
    "Where there are no macros, a call includes the file that defines the macro and names the one that it wants. " +
    "That file chooses between its macros and its own page.",
  example: {
    from: "fenom",
    to: "smarty2",
    before: "{macro em($text)}<em>{$text}</em>{/macro}{macro.em text='Hi'}",
    after:
      "{if $main_macro === 'em'}<em>{$text}</em>{else}{include file='main.tpl' main_macro='em' text='Hi'}{/if}",
  },
  rewriter(conversion) {
    if (!conversion.source.semantics.macros || conversion.target.semantics.macros) return undefined;
    return {
      MacroCall: (call) => asInclude(call, conversion),
      ImportMacros: () => [],
      Template: (template) => withSelector(template, conversion),
    };
  },
};
