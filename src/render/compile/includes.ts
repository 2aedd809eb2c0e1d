import type * as ast from "../../ast/index.ts";
import { missingTemplate, outsideRoots } from "../../diagnostics/catalogue/render.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { type Bytes, bytesToText, textToBytes } from "../../php/bytes.ts";
import { toBytes, typeName } from "../../php/convert.ts";
import { PhpError } from "../../php/runtime.ts";
import { urldecode } from "../../php/url.ts";
import { PhpArray } from "../../php/value.ts";
import { placeAt, quotable, type Spot } from "../errors.ts";
import { sortedAttributes } from "../opaque.ts";
import { INLINE_NAME, resolveTemplateName } from "../sources.ts";
import { type Evaluate, type Frame, NEXT, type Step } from "../state/frame.ts";
import { compileAttributes, defineAll } from "./attributes.ts";
import { assigningOutput } from "./buffers.ts";
import type { Context, Environment } from "./context.ts";

const SOURCE_RESOURCE = /^(?:string|eval):/;
/** Above what file systems allow. */
const MAX_NAME_LENGTH = 4096;

function sourceIn(name: Bytes): Bytes {
  const [, encoding, source = ""] = /^\w+:(?:(base64|urlencode):)?([^]*)$/.exec(name) ?? [];
  if (encoding === "base64") return Buffer.from(source, "base64").toString("latin1");
  return encoding ? urldecode(source) : source;
}

function pathOf(name: Bytes, from: string, { profile }: Environment): string | undefined {
  return resolveTemplateName(bytesToText(name), from, profile.semantics.include);
}

export function findTemplate(name: Bytes, from: string, environment: Environment): ast.Template | undefined {
  if (environment.profile.semantics.include.sourceResources && SOURCE_RESOURCE.test(name)) {
    return environment.inline(sourceIn(name));
  }
  const path = name.length > MAX_NAME_LENGTH ? undefined : pathOf(name, from, environment);
  return path === undefined ? undefined : environment.sources.template(path);
}

export function failOnMissing(name: Bytes, from: string, spot: Spot, environment: Environment): never {
  return fail(
    pathOf(name, from, environment) === undefined ? outsideRoots : missingTemplate,
    placeAt(spot),
    quotable(name),
  );
}

/** Finds the file that a tag names. Most tags name the same one each time. */
export function compileLookup({
  environment,
}: Context): (name: Bytes, frame: Frame) => ast.Template | undefined {
  let latest: { name: Bytes; from: string; template: ast.Template | undefined } | undefined;
  return (name, frame) => {
    // Source in a name is charged whether it has to be parsed or not, so that every render spends the same.
    if (name.length > MAX_NAME_LENGTH || SOURCE_RESOURCE.test(name)) frame.php.spend("steps", name.length);
    if (latest?.name !== name || latest.from !== frame.name) {
      latest = { name, from: frame.name, template: findTemplate(name, frame.name, environment) };
    }
    return latest.template;
  };
}

function checkLiteralName(file: ast.Expression, node: ast.Node, context: Context): void {
  const { environment, semantics, template } = context;
  if (file.type !== "String" || semantics.include.missing !== "failsEarly" || environment.opaque) return;
  const name = textToBytes(file.value);
  const path = pathOf(name, template.name, environment);
  if (path === undefined || !environment.sources.has(path))
    failOnMissing(name, template.name, context.spot(node), environment);
}

export function runFile(template: ast.Template, frame: Frame, environment: Environment): void {
  const { run } = frame;
  const { at } = run;
  run.descend();
  run.latestFile = template.name;
  try {
    environment.program(template)(frame);
  } catch (error) {
    // Evaluated source is in no file, so its failure is put down to the tag that ran it.
    if (run.at.template.name === INLINE_NAME) run.at = at;
    throw error;
  }
  run.ascend();
  run.at = at;
}

type Include = (frame: Frame, name: Bytes, attributes: PhpArray) => void;

function compileInclusion(node: ast.Include | ast.Call, context: Context): Include {
  const { environment, semantics } = context;
  const { prefix, missing } = semantics.include;
  const { scope, sharesVariables } = node.type === "Include" ? node : ({} as Partial<ast.Include>);
  const lookUp = compileLookup(context);
  return (frame, name, attributes) => {
    const { run } = frame;
    const template = lookUp(name, frame);
    if (template) {
      const inner = sharesVariables ? frame : frame.enter(template.name, scope);
      defineAll(attributes, inner.variables);
      run.print(prefix);
      runFile(template, inner, environment);
    } else if (environment.opaque) {
      // `./a.tpl` and `a.tpl` are one file, whether or not it is there.
      const path = textToBytes(pathOf(name, frame.name, environment) ?? bytesToText(name));
      run.print(prefix + run.placeholder("include", [[0, path], ...sortedAttributes(attributes)]));
    } else if (missing === "warns" && pathOf(name, frame.name, environment) !== undefined) {
      run.warn(`unable to read resource: "${name}"`);
    } else {
      failOnMissing(name, frame.name, context.spot(node), environment);
    }
  };
}

export function compileInclude(node: ast.Include, context: Context): Step {
  checkLiteralName(node.file, node, context);
  if (node.sharesVariables && node.file.type === "String") {
    // Its code is pasted here, so its faults are this file's.
    const pasted = findTemplate(textToBytes(node.file.value), context.template.name, context.environment);
    if (pasted) context.environment.program(pasted);
  }
  const file = context.expression(node.file);
  const attributes = compileAttributes(node.attributes, context);
  const include = compileInclusion(node, context);
  const step: Step = (frame) => {
    include(frame, toBytes(file(frame), frame.php), attributes(frame));
    return NEXT;
  };
  return assigningOutput(step, node.assignTo, context);
}

/** `$.fetch('file', $variables)` gives what an include would print. */
export function compileFetch(node: ast.Call, context: Context): Evaluate {
  const [fileNode, variablesNode] = node.args;
  if (!fileNode) throw new PhpError("$.fetch() needs the name of a template");
  checkLiteralName(fileNode, node, context);
  const file = context.expression(fileNode);
  const computeVariables = variablesNode && context.expression(variablesNode);
  const include = compileInclusion(node, context);
  return (frame) => {
    const name = toBytes(file(frame), frame.php);
    const variables = computeVariables ? computeVariables(frame) : new PhpArray();
    if (!(variables instanceof PhpArray))
      throw new PhpError(`Unsupported operand types: ${typeName(variables)} + array`);
    frame.php.spend("steps", variables.size);
    const outer = frame.run.openBuffer();
    include(frame, name, variables);
    return frame.run.closeBuffer(outer);
  };
}
