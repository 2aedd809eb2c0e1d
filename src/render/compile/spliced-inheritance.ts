import type * as ast from "../../ast/index.ts";
import { textToBytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { LimitError } from "../../php/runtime.ts";
import { rethrowAt } from "../errors.ts";
import { type Definition, Splice } from "../splice.ts";
import { type Frame, NEXT, type Step } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { failOnMissing, findTemplate } from "./includes.ts";
import { extendsTagOf, withoutParent } from "./lineage.ts";

/** A block compiles differently after code and after text: see `Text.atBlockEdge`. */
const AFTER_CODE = {};
const AFTER_TEXT = {};

function compileDefinition(definition: Definition<ast.Block>, context: Context): Step {
  const { template, splice, node, parent } = definition;
  const { environment, file } = context;
  // Blocks that each repeat the one before would otherwise compile to exponentially many closures.
  const compiled = environment.memo(file.isAfterCode ? AFTER_CODE : AFTER_TEXT, definition, () => ({
    step: context.at({ template, splice, parentBlock: parent }).group(node.body),
    endsInCode: file.isAfterCode,
  }));
  file.isAfterCode = compiled.endsInCode;
  return compiled.step;
}

export function compileSplicedBlock(node: ast.Block, context: Context): Step {
  const definition = context.splice?.blocks.get(node);
  if (!definition) return context.group(node.body);
  if (definition.node !== node) {
    // The engine compiles a block before it replaces it, and fails if that fails.
    const { isAfterCode } = context.file;
    context.at({ parentBlock: undefined }).group(node.body);
    context.file.isAfterCode = isAfterCode;
  }
  return compileDefinition(definition, context);
}

export function compileSplicedParent(context: Context): Step | undefined {
  context.file.isAfterCode = true;
  return context.parentBlock && compileDefinition(context.parentBlock, context);
}

function trimmed(body: readonly ast.Statement[], position: number, edge: RegExp): readonly ast.Statement[] {
  const text = body.at(position);
  return text?.type === "Text" ? body.with(position, { ...text, value: text.value.replace(edge, "") }) : body;
}

/** The engine cuts a byte from each end of a pasted block. That is sound only where those are white space. */
export function compilePaste(node: ast.PasteBlock, context: Context): Step | undefined {
  const definition = context.splice?.blocks.get(node);
  if (!definition) return undefined;
  const cut = context.environment.memo(compilePaste, definition, () => {
    const [first] = definition.node.body;
    // A line break that the block lost where it stands was its first byte.
    const start = first?.type === "Text" && first.swallowed ? /^/ : /^\s/;
    const body = trimmed(trimmed(definition.node.body, 0, start), -1, /\s$/);
    return { ...definition, node: { ...definition.node, body } };
  });
  context.file.isAfterCode = true;
  return compileDefinition(cut, context);
}

/** A file and its ancestors. `parentOf` gives nothing where the line cannot be followed further. */
function lineageOf(
  template: ast.Template,
  { environment }: Context,
  parentOf: (tag: ast.Extends, child: ast.Template) => ast.Template | undefined,
): ast.Template[] {
  const lineage: ast.Template[] = [];
  for (let current: ast.Template | undefined = template; current;) {
    lineage.push(current);
    const tag = extendsTagOf(current, environment);
    if (tag && lineage.length > environment.limits.callDepth) {
      rethrowAt({ template: current, node: tag }, new LimitError("callDepth"), environment.limits);
    }
    current = tag && parentOf(tag, current);
  }
  return lineage;
}

function load(
  name: string,
  node: ast.Node,
  template: ast.Template,
  { environment }: Context,
): ast.Template | undefined {
  const found = findTemplate(name, template.name, environment);
  return (
    found ??
    (environment.opaque ? undefined : failOnMissing(name, template.name, { template, node }, environment))
  );
}

function spliceOf(lineage: readonly ast.Template[], context: Context, depth = 0): Splice {
  const { environment } = context;
  const loadLiteral = (file: ast.Expression, template: ast.Template): ast.Template | undefined =>
    file.type === "String" ? load(textToBytes(file.value), file, template, context) : undefined;
  return new Splice(lineage, (file, template) => {
    const donor = loadLiteral(file, template);
    if (!donor) return undefined;
    if (depth >= environment.limits.callDepth) {
      rethrowAt({ template, node: file }, new LimitError("callDepth"), environment.limits);
    }
    return environment.memo(spliceOf, donor, () => {
      const donorLineage = lineageOf(donor, context, (tag, child) => loadLiteral(tag.file, child));
      return spliceOf(donorLineage, context, depth + 1);
    });
  });
}

/** Every file of the line is compiled, and fails if it must, but only the last one runs. */
function compileLineage(lineage: readonly ast.Template[], context: Context): Step {
  const splice = spliceOf(lineage, context);
  const steps = lineage.map((template) => {
    const own = context.at({ template, splice });
    const tag = extendsTagOf(template, context.environment);
    const body = own.body(template.body);
    return tag && template === lineage.at(-1) ? withoutParent(tag, body, own) : body;
  });
  return steps.at(-1) ?? (() => NEXT);
}

export function compileSplicedFile(context: Context): Step {
  const { environment, template } = context;
  if (!extendsTagOf(template, environment)) return compileLineage([template], context);
  const compiled = new Map<string, Step>();
  const parentOf = (tag: ast.Extends, child: ast.Template, frame: Frame): ast.Template | undefined => {
    const name = environment.memo(compileSplicedFile, tag, () =>
      context.at({ template: child }).expression(tag.file),
    );
    frame.run.at = { template: child, node: tag };
    return load(toBytes(name(frame), frame.php), tag, child, context);
  };
  return (frame) => {
    // A parent's name may be computed, so the line is known only now.
    const lineage = lineageOf(template, context, (tag, child) => parentOf(tag, child, frame));
    const key = lineage.map(({ name }) => name).join("\0");
    const step = compiled.get(key) ?? compileLineage(lineage, context);
    compiled.set(key, step);
    return step(frame);
  };
}
