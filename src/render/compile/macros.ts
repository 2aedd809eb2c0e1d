import type * as ast from "../../ast/index.ts";
import { unknownPlugin } from "../../diagnostics/catalogue/render.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { type Bytes, bytesToText, textToBytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { PhpError } from "../../php/runtime.ts";
import type { PhpArray } from "../../php/value.ts";
import { placeAt, quotable, type Spot } from "../errors.ts";
import type { TagPlugin } from "../library.ts";
import { sortedAttributes } from "../opaque.ts";
import { type Definition, macroName } from "../splice.ts";
import { type Frame, NEXT, type Step, type TemplateFunction } from "../state/frame.ts";
import { Scope } from "../state/scope.ts";
import { compileAttributes, defineAll } from "./attributes.ts";
import { assigningOutput } from "./buffers.ts";
import type { Context, Environment, FileFacts } from "./context.ts";

type Functions = Map<Bytes, TemplateFunction>;

/** The functions of every file that has started, kept as the state of one render. The first of a name stays. */
const pageFunctions = (): Functions => new Map();

function findFunction(name: Bytes, frame: Frame): TemplateFunction | undefined {
  for (let running: Frame | undefined = frame; running; running = running.caller) {
    const found = running.functions?.get(name);
    if (found) return found;
  }
  return frame.state(pageFunctions).get(name);
}

function failOnUndefined(name: Bytes, spot: Spot, { profile }: Environment, kind: string): never {
  return fail(unknownPlugin, placeAt(spot), kind, quotable(name), profile.title);
}

/** Called as a file starts, so that its functions can be called before their definitions and from other files. */
export function publishFunctions(
  { functions, borrowedFunctions }: FileFacts,
  frame: Frame,
  environment: Environment,
): void {
  frame.functions = functions;
  if (functions.size === 0 && borrowedFunctions.size === 0) return;
  const page = frame.state(pageFunctions);
  frame.php.spend("steps", functions.size + borrowedFunctions.size);
  for (const [name, body] of functions) if (!page.has(name)) page.set(name, body);
  for (const [name, spot] of borrowedFunctions)
    if (!page.has(name)) failOnUndefined(name, spot, environment, "tag");
}

function compileBody(node: ast.Macro, context: Context): TemplateFunction {
  const isIsolated = context.semantics.macros === "isolated";
  const { isAfterCode } = context.file;
  const parameters = node.parameters.map(({ name, fallback }) => ({
    name: textToBytes(name),
    fallback: fallback && context.expression(fallback),
  }));
  const body = context.body(node.body);
  context.file.isAfterCode = isAfterCode;
  return (frame, attributes) => {
    const { run, variables } = frame;
    const { at } = run;
    const scope = new Scope(isIsolated ? undefined : variables);
    for (const { name, fallback } of parameters) {
      const given = attributes.get(name);
      scope.set(name, given === undefined ? fallback?.(frame) : given);
    }
    if (!isIsolated) defineAll(attributes, scope);
    run.descend();
    frame.variables = scope;
    body(frame);
    frame.variables = variables;
    run.ascend();
    run.at = at;
  };
}

function bodyOf(definition: Definition<ast.Macro>, context: Context): TemplateFunction {
  const { template, splice, node } = definition;
  return context.environment.memo(bodyOf, definition, () =>
    compileBody(node, context.at({ template, splice })),
  );
}

/** A definition leaves nothing to run where it stands. */
export function compileMacro(node: ast.Macro, context: Context): undefined {
  const definition = context.splice?.macros.get(node);
  if (definition) return void bodyOf(definition, context);
  const [name, body] = [textToBytes(node.name), compileBody(node, context)];
  // Of two with one name, Smarty keeps the one that closes first.
  if (!context.file.functions.has(name)) context.file.functions.set(name, body);
}

function printPlaceholder(name: string, { run }: Frame, attributes: PhpArray): void {
  run.print(run.placeholder(name, sortedAttributes(attributes)));
}

function compileBoundCall(node: ast.MacroCall, context: Context): TemplateFunction {
  const { environment, template } = context;
  const name = macroName(node.name.type === "String" ? node.name.value : "", node.namespace);
  const definition = context.splice?.macros.get(node);
  if (!definition) {
    // The file that defines it may be one that the caller does not have.
    const mayBeImported = environment.opaque && template.body.some(({ type }) => type === "ImportMacros");
    if (!mayBeImported) failOnUndefined(textToBytes(name), context.spot(node), environment, "macro");
    return (frame, attributes) => printPlaceholder(name, frame, attributes);
  }
  for (const parameter of definition.node.parameters) {
    if (!parameter.fallback && !node.attributes.some((attribute) => attribute.name === parameter.name)) {
      throw new PhpError(textToBytes(`Macro '${name}' requires the argument '${parameter.name}'`));
    }
  }
  // A macro that calls itself is still being compiled at this point.
  let body: TemplateFunction | undefined;
  return (frame, attributes) => (body ??= bodyOf(definition, context))(frame, attributes);
}

function compileLateCall(node: ast.MacroCall, context: Context): TemplateFunction {
  const { environment } = context;
  const computeName = context.expression(node.name);
  return (frame, attributes) => {
    const name = toBytes(frame.run.scan(computeName(frame)), frame.php);
    const body = findFunction(name, frame);
    if (body) body(frame, attributes);
    else if (environment.opaque) printPlaceholder(bytesToText(name), frame, attributes);
    else failOnUndefined(name, context.spot(node), environment, "template function");
  };
}

export function compileMacroCall(node: ast.MacroCall, context: Context): Step {
  const call = (context.semantics.macros === "isolated" ? compileBoundCall : compileLateCall)(node, context);
  const attributes = compileAttributes(node.attributes, context);
  const step: Step = (frame) => {
    call(frame, attributes(frame));
    return NEXT;
  };
  return assigningOutput(step, node.assignTo, context);
}

/** A tag that is no plugin may be a function from a file that started earlier. */
export function compileBorrowedFunction(
  node: ast.Tag,
  context: Context,
  fallback: TagPlugin | undefined,
): TagPlugin {
  const name = textToBytes(node.name);
  const { borrowedFunctions } = context.file;
  if (!fallback && !borrowedFunctions.has(name)) borrowedFunctions.set(name, context.spot(node));
  return (attributes, frame) => {
    const body = findFunction(name, frame);
    if (!body) return fallback?.(attributes, frame, "") ?? null;
    const target = attributes.get("assign");
    const outer = frame.run.openBuffer();
    body(frame, attributes);
    const output = frame.run.closeBuffer(outer);
    if (target === undefined) return output;
    frame.assign(toBytes(target, frame.php), output);
    return null;
  };
}
