import { inputNames, macroNames } from "../../src/analysis/facets.ts";
import { attributeOf, variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Macro, MacroCall, Parameter, Statement, Tag, Template } from "../../src/ast/index.ts";
import { type Rewriter, findAll, rewriteBody } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";

export interface Definition {
  readonly macro: Macro;
  readonly file: string;
}

export function definitionOf(
  name: string | undefined,
  caller: string,
  { site }: Conversion,
): Definition | undefined {
  const files = [...site.filesWith(macroNames, name ?? "")];
  const file =
    files.find((each) => each === caller) ?? files.find((each) => site.beside(caller).has(each)) ?? files[0];
  const template = site.templates.get(file ?? "");
  // Of two with one name, Smarty keeps the one that ends first.
  const [macro] = findAll(template ?? [], "Macro")
    .filter((each) => each.name === name)
    .sort((first, second) => (first.range?.end ?? 0) - (second.range?.end ?? 0));
  return template && macro && { macro, file: template.name };
}

/** `{name a=1}` calls a function of another file, which the parser cannot know. */
function asCall(tag: Tag, { site, source }: Conversion): MacroCall | undefined {
  if (tag.body || tag.filter || source.builtins.functions.has(tag.name) || !site.has(macroNames, tag.name))
    return undefined;
  const assigned = wordOf(attributeOf(tag, "assign"));
  return {
    type: "MacroCall",
    range: tag.range,
    name: build.string(tag.name),
    attributes: tag.attributes.filter(({ name }) => name !== "assign"),
    ...(assigned !== undefined && { assignTo: build.variable(assigned) }),
  };
}

/** The variables that a function takes from its caller: those that it reads, or a function or file that it calls. */
function borrowedBy({ macro, file }: Definition, conversion: Conversion, seen = new Set<Macro>()): string[] {
  if (seen.has(macro)) return [];
  const { site } = conversion;
  const names = new Set(variableFlow(macro.body).inputs.map(({ name }) => name));
  const addUnless = (given: MacroCall["attributes"], read: readonly string[]): void => {
    for (const name of read) if (!given.some((attribute) => attribute.name === name)) names.add(name);
  };
  const shortCalls = findAll(macro.body, "Tag").flatMap((tag) => asCall(tag, conversion) ?? []);
  for (const call of [...findAll(macro.body, "MacroCall"), ...shortCalls]) {
    const callee = definitionOf(wordOf(call.name), file, conversion);
    if (callee) addUnless(call.attributes, borrowedBy(callee, conversion, new Set([...seen, macro])));
  }
  for (const include of findAll(macro.body, "Include")) {
    const files = [...site.below(site.resolve(include.file, file) ?? "")];
    addUnless(
      include.attributes,
      files.flatMap((each) => site.templates.get(each) ?? []).flatMap(inputNames),
    );
  }
  return [...names].filter((name) => !macro.parameters.some((parameter) => parameter.name === name));
}

function optional(name: string): Parameter {
  return { type: "Parameter", name, fallback: build.nullValue() };
}

function isolate(macro: Macro, conversion: Conversion): Macro {
  const definition = definitionOf(macro.name, conversion.template.name, conversion);
  const isComputed = (parameter: Parameter): boolean =>
    conversion.lacks({ ...macro, parameters: [parameter] });
  const defaults = macro.parameters.filter(isComputed).map(({ name, fallback }): Statement => ({
    ...build.assign(build.variable(name), fallback ?? build.nullValue()),
    onlyIfUnset: true,
  }));
  const declared = macro.parameters.map((parameter) =>
    isComputed(parameter) ? optional(parameter.name) : parameter,
  );
  const borrowed = definition ? borrowedBy(definition, conversion).map(optional) : [];
  return { ...macro, parameters: [...declared, ...borrowed], body: [...defaults, ...macro.body] };
}

/** Moves the definitions to the top, callees first, if a call comes before its definition. */
function definedBeforeUse(template: Template): readonly Statement[] {
  const macros = findAll(template, "Macro");
  const calledMacro = (call: MacroCall): Macro | undefined =>
    macros.find(({ name }) => name === wordOf(call.name));
  const isEarly = (call: MacroCall): boolean =>
    (call.range?.start ?? 0) < (calledMacro(call)?.range?.start ?? 0);
  if (!findAll(template, "MacroCall").some(isEarly)) return template.body;
  const started = new Set<Macro>();
  const withCallees = (macro: Macro | undefined): Macro[] => {
    if (!macro || started.has(macro)) return [];
    started.add(macro);
    return [...findAll(macro.body, "MacroCall").flatMap((call) => withCallees(calledMacro(call))), macro];
  };
  return [...macros.flatMap(withCallees), ...rewriteBody(template.body, { Macro: () => [] })];
}

function toIsolated(conversion: Conversion): Rewriter {
  const imported = new Set<string>();
  const { name: here } = conversion.template;
  const convertCall = (node: MacroCall): Statement | undefined => {
    const definition = definitionOf(wordOf(node.name), here, conversion);
    if (!definition) return undefined;
    if (definition.file !== here) imported.add(definition.file);
    const passed = borrowedBy(definition, conversion)
      .filter((name) => !node.attributes.some((attribute) => attribute.name === name))
      .map((name) => build.attribute(name, build.variable(name)));
    const call = { ...node, attributes: [...node.attributes, ...passed], assignTo: undefined };
    return node.assignTo ? build.capture(node.assignTo, [call]) : call;
  };
  return {
    Macro: (macro) =>
      definitionOf(macro.name, here, conversion)?.macro.range === macro.range
        ? isolate(macro, conversion)
        : macro.body.filter(({ type }) => type === "Macro"),
    MacroCall: convertCall,
    Tag(tag) {
      const call = asCall(tag, conversion);
      return call && convertCall(call);
    },
    Template(template) {
      const imports = [...imported].map((file): Statement => ({
        type: "ImportMacros",
        file: build.string(file),
      }));
      return { ...template, body: [...imports, ...definedBeforeUse(template)] };
    },
  };
}

/** Smarty's `{call}` keeps these attributes for itself. */
function passedAs(name: string): string {
  return ["name", "assign", "nocache"].includes(name) ? `the_${name}` : name;
}

function toNested(conversion: Conversion): Rewriter {
  return {
    Macro(macro) {
      const unseen = new Set(variableFlow([macro]).inputs.map(({ name }) => name));
      const renamed = macro.parameters.filter(({ name }) => passedAs(name) !== name);
      const setup = [
        ...renamed.map(({ name }) => build.assign(build.variable(name), build.variable(passedAs(name)))),
        ...Array.from(unseen, (name) => build.assign(build.variable(name), build.nullValue())),
      ];
      const parameters = macro.parameters
        .filter(({ fallback }) => fallback)
        .map((parameter) => ({ ...parameter, name: passedAs(parameter.name) }));
      return { ...macro, parameters, body: [...setup, ...macro.body] };
    },
    MacroCall(node) {
      const attributes = node.attributes.map((each) => ({ ...each, name: each.name && passedAs(each.name) }));
      return { ...node, attributes, namespace: undefined };
    },
    ImportMacros: ({ file, range }) => ({
      type: "Include",
      range,
      file,
      attributes: [],
      assignTo: conversion.newVariable("unused", "unused"),
    }),
  };
}

export const macros: Codemod = {
  name: "macros",
  reason:
    "A Smarty function sees its caller's variables and may be defined anywhere. A Fenom macro sees its " +
    "parameters alone, and must be defined or imported before it is called.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{function hi}{$greeting} {$to}{/function}{hi to='Ann'}",
    after:
      "{macro hi($greeting = null, $to = null)}{$greeting} {$to}{/macro}{macro.hi to='Ann' greeting=$greeting}",
  },
  rewriter(conversion) {
    const [before, after] = [conversion.source.semantics.macros, conversion.target.semantics.macros];
    if (!before || !after || before === after) return undefined;
    return after === "isolated" ? toIsolated(conversion) : toNested(conversion);
  },
};
