import { binary, nullValue, string, variable } from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { rewrite } from "../../ast/walk.ts";
import { parseEquation } from "../../dialects/stock/equation.ts";
import { attributeUse } from "../signatures.ts";
import { descend, mark, noteComparison } from "./access.ts";
import {
  followFor,
  followForeach,
  followIf,
  followSection,
  followSwitch,
  followWhile,
} from "./control-flow.ts";
import { Linker } from "./linker.ts";
import { Shape } from "./shape.ts";
import type { Library, Survey } from "./survey.ts";
import { type Term, inputsOf, unknown } from "./term.ts";
import { Trail } from "./trail.ts";

const VARIABLE_IN_PHP = /(?:_vars\[|get_?template_?vars\()\s*["'](\w+)/gi;
const ANY_VARIABLE_IN_PHP = /(?:_vars\[["']|get_template_vars\(["']|\$(?!this\b|_|GLOBALS))(\w+)/g;

function equationOf(attributes: ReadonlyMap<string, Term>): Term | undefined {
  const text = attributes.get("equation");
  const equation = text?.type === "String" ? parseEquation(text.value) : undefined;
  return equation && rewrite(equation, { Variable: ({ name }) => attributes.get(name) ?? nullValue() });
}

/** `{html_options}` and its kin compare what is selected with each choice. */
function followSelection(trail: Trail, attributes: ReadonlyMap<string, Term>): void {
  const [selected, options, values] = ["selected", "options", "values"].map((name) => attributes.get(name));
  const choice = options ? descend(options, "key") : values && descend(values, "element");
  if (!selected || !choice) return;
  const test = binary(selected, "==", choice);
  noteComparison(test);
  trail.note(test, "test");
}

function followTag(trail: Trail, tag: ast.Tag, library: Library): void {
  const { scope } = trail;
  const attributes = new Map<string, Term>();
  for (const { name = "", value } of tag.attributes) {
    const term = scope.resolve(value);
    const use = attributeUse(tag.name, name);
    if (use) mark(term, use);
    else if (library.isOpaqueTag(tag.name)) mark(term, "handed");
    attributes.set(name, trail.note(term, use === "list" ? "loop" : "value"));
  }
  followSelection(trail, attributes);
  if (tag.filter) trail.read(tag.filter);
  const assigned = attributes.get("assign");
  if (assigned?.type === "String") {
    const result = library.isOpaqueTag(tag.name)
      ? scope.input("calls", tag.name).term
      : equationOf(attributes);
    scope.bind(assigned.value, result ?? unknown([...attributes.values()].flatMap(inputsOf)));
  }
  trail.follow(tag.body ?? []);
}

/** PHP is not followed, but the variables that it names are tried with and without a value, for the real engines. */
function followPhp(trail: Trail, { code }: ast.PhpCode): void {
  const pattern = trail.template.options.phpExtractVars ? ANY_VARIABLE_IN_PHP : VARIABLE_IN_PHP;
  const names = new Set(Array.from(code.matchAll(pattern), ([, name = ""]) => name));
  for (const name of names) if (!trail.scope.bindings.has(name)) trail.read(variable(name), "test");
}

function follow(trail: Trail, linker: Linker, library: Library, node: ast.Statement): void {
  const { scope } = trail;
  switch (node.type) {
    case "Print":
      return mark(trail.read(node.value), "text");
    case "If":
      return followIf(trail, node);
    case "Switch":
      return followSwitch(trail, node);
    case "Foreach":
      return followForeach(trail, node);
    case "Section":
      return followSection(trail, node);
    case "For":
      return followFor(trail, node);
    case "While":
      return followWhile(trail, node);
    case "Assign":
      trail.note(scope.change(node));
      return;
    case "Evaluate":
      trail.read(node.expression);
      return;
    case "Unset":
      return node.targets.forEach((target) => scope.assign(target, nullValue()));
    case "Cycle":
      if (node.index) mark(trail.read(node.index), "number");
      return mark(trail.read(node.values, "loop"), "list");
    case "Capture":
    case "Filter":
    case "ValueFilter":
      if (node.filter) trail.read(node.filter);
      trail.follow(node.body);
      if (node.type === "Capture") for (const target of node.targets) scope.assign(target, unknown());
      return;
    case "Verbatim":
    case "AutoEscape":
    case "Strip":
    case "NoCache":
      return trail.follow(node.body);
    case "Include":
      linker.include(node);
      return scope.assign(node.assignTo, unknown());
    case "MacroCall":
      linker.call(node.name, node.attributes);
      return scope.assign(node.assignTo, unknown());
    case "Block":
      return linker.place(node);
    case "PasteBlock":
      return linker.block(node.name);
    case "UseBlocks":
    case "ImportMacros":
      return linker.use(node);
    case "PhpCode":
      return followPhp(trail, node);
    case "Tag":
      if (!library.isOpaqueTag(node.name) || !linker.call(string(node.name), node.attributes))
        followTag(trail, node, library);
      return;
    default:
      return;
  }
}

function run(
  entry: ast.Template,
  library: Library,
  root: Shape,
  summaryOf?: (template: ast.Template) => Survey,
): Survey {
  const trail = new Trail(entry, root, library, (statement) => follow(trail, linker, library, statement));
  const linker = new Linker(trail, library, summaryOf);
  linker.enter(entry);
  return { root, spots: trail.spots, borrowed: linker.borrowed, readsOuterLoop: trail.scope.readsOuterLoop };
}

const summaries = new WeakMap<Library, Map<ast.Template, Survey>>();

/** Finds the inputs of a page and what it does with them. They are added to those that `root` has. */
export function surveyPage(entry: ast.Template, library: Library, root: Shape): Survey {
  const known = summaries.get(library) ?? new Map<ast.Template, Survey>();
  summaries.set(library, known);
  return run(entry, library, root, (template) => {
    // A summary borrows no others, so that it is the same whichever page asks first.
    const summary = known.get(template) ?? run(template, library, new Shape(root.budget));
    known.set(template, summary);
    return summary;
  });
}
