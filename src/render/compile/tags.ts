import type * as ast from "../../ast/index.ts";
import { phpNotRun } from "../../diagnostics/catalogue/render.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { textToBytes } from "../../php/bytes.ts";
import { toBytes, toInt, typeName } from "../../php/convert.ts";
import { OPERATIONS } from "../../php/operators.ts";
import { PhpError, UnsupportedError } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import { APPLICATION_TAGS } from "../../support/application-tags.ts";
import { originalOf } from "../../support/application-twin.ts";
import { modernizePhp } from "../../support/php/modernize.ts";
import { placeAt } from "../errors.ts";
import type { TagPlugin } from "../library.ts";
import { sortedAttributes } from "../opaque.ts";
import { type Frame, NEXT, type Step } from "../state/frame.ts";
import { compileAttributes } from "./attributes.ts";
import { buffered, compileFilter } from "./buffers.ts";
import { failOnUnknown } from "./calls.ts";
import type { Context } from "./context.ts";
import { compileBorrowedFunction } from "./macros.ts";

/** By convention `assign` names the variable that gets a plugin's result. */
function assignResult(attributes: PhpArray, frame: Frame, result: () => Value): boolean {
  const name = attributes.get("assign");
  if (name !== undefined) frame.assign(toBytes(name, frame.php), result());
  return name !== undefined;
}

/** Prints even with `assign`, or a change to its attributes would show only where the variable is printed. */
function opaquePlugin({ name, body }: ast.Tag): TagPlugin {
  return (attributes, frame, content) => {
    const args = sortedAttributes(attributes);
    assignResult(attributes, frame, () => frame.run.opaqueResult(name, args));
    const text = frame.run.placeholder(name, args);
    // The content stays as it is, so that a check which ignores white space can ignore it here too.
    return body ? text + content + text : text;
  };
}

function orOpaque(plugin: TagPlugin, opaque: TagPlugin): TagPlugin {
  return (attributes, frame, content) => {
    try {
      return plugin(attributes, frame, content);
    } catch (error) {
      if (error instanceof UnsupportedError) return opaque(attributes, frame, content);
      throw error;
    }
  };
}

/** `{insert name=x}` calls the application's function `insert_x`. */
function insertPlugin(node: ast.Tag, { environment }: Context): TagPlugin | undefined {
  const written = node.attributes.find(({ name }) => name === "name")?.value;
  if (node.name !== "insert" || (written?.type !== "String" && written?.type !== "BareWord"))
    return undefined;
  const insert = environment.library.phpFunction(
    `insert_${written.type === "String" ? written.value : written.name}`,
  );
  if (!insert) return undefined;
  return (attributes, frame) => {
    const result = insert([attributes], frame);
    return assignResult(attributes, frame, () => result) ? null : result;
  };
}

function findPlugin(node: ast.Tag, context: Context): TagPlugin {
  const { library, opaque } = context.environment;
  const known = node.body
    ? library.blockPlugin(node.name)
    : (library.functionPlugin(node.name) ?? insertPlugin(node, context));
  // A placeholder for evaluated text would differ from the old version's real output.
  if (known)
    return opaque && node.name !== APPLICATION_TAGS.eval ? orOpaque(known, opaquePlugin(node)) : known;
  const fallback = opaque ? opaquePlugin(node) : undefined;
  if (!node.body && context.semantics.macros === "nested")
    return compileBorrowedFunction(node, context, fallback);
  return fallback ?? failOnUnknown(node.body ? "block" : "tag", node, context);
}

export function compileTag(written: ast.Tag, context: Context): Step {
  const { library, sources } = context.environment;
  const node = library.isConverted ? originalOf(written, sources.phpBlocks) : written;
  if (node.type === "PhpCode") return compilePhpCode(node, context);
  const plugin = findPlugin(node, context);
  const attributes = compileAttributes(node.attributes, context);
  const ownFilter = compileFilter(node.filter, context);
  const implicitFilter = compileFilter(context.filters.get(node), context);
  const call = (frame: Frame, values: PhpArray, content: string): void => {
    const result = ownFilter(frame, plugin(values, frame, content));
    frame.run.print(toBytes(implicitFilter(frame, result), frame.php));
  };
  if (!node.body) {
    return (frame) => {
      call(frame, attributes(frame), "");
      return NEXT;
    };
  }
  const body = context.body(node.body);
  if (context.semantics.plugins.blockAttributes === "after") {
    return buffered(body, (frame, content) => call(frame, attributes(frame), content));
  }
  return (outerFrame) => {
    const values = attributes(outerFrame);
    return buffered(body, (frame, content) => call(frame, values, content))(outerFrame);
  };
}

export function compileCycle(node: ast.Cycle, context: Context): Step {
  const computeValues = context.expression(node.values);
  const computeIndex = node.index && context.expression(node.index);
  const count = (frame: Frame): number => {
    const cycles = (frame.cycles ??= new Map<object, number>());
    const passed = cycles.get(node) ?? 0;
    cycles.set(node, passed + 1);
    return passed;
  };
  return (frame) => {
    const { php } = frame;
    const values = computeValues(frame);
    const index = (computeIndex ?? count)(frame);
    if (!(values instanceof PhpArray))
      throw new PhpError(`cycle() needs an array, ${typeName(values)} given`);
    if (index === null) throw new PhpError("cycle() needs an integer index, null given");
    const key = toInt(OPERATIONS["%"](index, values.size, php), php);
    if (!values.entries.has(key)) frame.run.warn(`Undefined array key ${key}`, true);
    frame.run.print(toBytes(values.get(key) ?? null, php));
    return NEXT;
  };
}

export function compilePhpCode(node: ast.PhpCode, context: Context): Step {
  if (!context.environment.opaque) return () => fail(phpNotRun, placeAt(context.spot(node)));
  const code = textToBytes(modernizePhp(node.code).code);
  return ({ run }) => {
    run.print(run.placeholder("php", [[0, code]]));
    return NEXT;
  };
}
