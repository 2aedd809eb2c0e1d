import { inputNames } from "../../src/analysis/facets.ts";
import { variableFlow } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type {
  Assign,
  Attribute,
  Branch,
  Capture,
  Expression,
  Node,
  Statement,
  While,
} from "../../src/ast/index.ts";
import { findAll, walk } from "../../src/ast/walk.ts";
import { PHP_CONSTANTS } from "../../src/php/constants.ts";
import { isPhpFunction } from "../../src/php/functions/index.ts";
import { flatParts } from "../../src/print/expressions.ts";
import { unprintable } from "../../src/print/index.ts";
import { supportName } from "../../src/support/names.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { negate } from "../forms.ts";
import { refuse } from "../statements/refusals.ts";
import { branching } from "./choices.ts";
import { lacksExpressions, NoPlainForm } from "./lacks.ts";
import { asWritten, changesArgument, Planner } from "./planner.ts";

/** Modifiers that give a text back as it is, unless it holds one of these characters. */
const ESCAPES = new Set(["escape", "htmlspecialchars"]);
const ESCAPED = /[<>&"']/;

/** Whether the target can write the node, but would not know what it names. */
function isUnknown(node: Node, { source, target, hasSupport }: Conversion): boolean {
  const { names, bootstrapNames } = target.semantics.reserved;
  switch (node.type) {
    case "Reserved":
      return !names.includes(node.name) && !(hasSupport && bootstrapNames.includes(node.name));
    case "Constant":
      return PHP_CONSTANTS[source.php].has(node.name) && !PHP_CONSTANTS[target.php].has(node.name);
    case "Call":
    case "Modifier": {
      const isOffered = hasSupport && supportName("call", node.name, source.name, target.name) === node.name;
      return isPhpFunction(node.name, source.php) && !isPhpFunction(node.name, target.php) && !isOffered;
    }
    default:
      return false;
  }
}

/** The first node in the statement's own tags that matches. */
function findInTags(statement: Statement, matches: (node: Node) => boolean): Node | undefined {
  let found: Node | undefined;
  walk(statement, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (found || (parent && "body" in parent && (parent.body as readonly Node[] | undefined)?.includes(node)))
      return false;
    if (matches(node)) found = node;
    return true;
  });
  return found;
}

function printing(node: Expression, planner: Planner, conversion: Conversion): Statement[] {
  return planner.choosing(node, (chosen) => {
    const isEscape = chosen.type === "Modifier" && ESCAPES.has(chosen.name) && chosen.args.length === 0;
    const literal = asWritten(isEscape ? chosen.input : chosen);
    if (literal.type === "String" && !(isEscape && ESCAPED.test(literal.value)))
      return literal.value === "" ? [] : [build.text(literal.value)];
    if (chosen.type === "Embedded") return chosen.body;
    if (isEscape && chosen.input.type === "Concat" && conversion.lacks(build.print(chosen)))
      return flatParts(chosen.input).flatMap((input) => printing({ ...chosen, input }, planner, conversion));
    if (
      chosen.type === "Concat" &&
      (conversion.target.features.joinsByModifier || conversion.lacks(build.print(chosen)))
    )
      return flatParts(chosen).flatMap((part) => printing(part, planner, conversion));
    const value = planner.value(chosen, "print");
    return [
      build.print(
        value.type === "Number" && conversion.lacks(build.print(value))
          ? planner.value(value, "input")
          : value,
      ),
    ];
  });
}

function assigning(node: Assign, planner: Planner, conversion: Conversion): Statement[] {
  const { target, value } = node;
  const call = value.type === "Modifier" ? build.call(value.name, value.input, ...value.args) : value;
  // A condition is the one place where both engines call a function directly.
  if (
    changesArgument(call) &&
    target.type === "Variable" &&
    target.name === conversion.newVariable("unused", "unused").name
  )
    return planner.steps(() => [branching(planner.test(call), [], [])]);
  if (node.operator !== "=" || node.scope || node.onlyIfUnset) throw new NoPlainForm(node);
  return planner.assignment(target, value);
}

/** A later condition is worked out only if the earlier ones failed, so one that takes statements moves into `{else}`. */
function plainBranches([first, ...later]: readonly Branch[], planner: Planner): Statement[] {
  if (!first?.test) return [...(first?.body ?? [])];
  const { test, body } = first;
  return planner.steps(() => [branching(planner.test(test), body, plainBranches(later, planner))]);
}

function plainWhile(loop: While, planner: Planner): Statement[] {
  const { setup, result: test } = planner.apart(() => planner.test(loop.test));
  if (setup.length === 0) return [{ ...loop, test }];
  const leave = branching(planner.test(negate(test)), [{ type: "Jump", kind: "break", levels: 1 }], []);
  return [{ ...loop, test: build.boolean(true), body: [...setup, leave, ...loop.body] }];
}

function plainAttributes(attributes: readonly Attribute[], planner: Planner): Attribute[] {
  const values = planner.values(
    attributes.map(({ name, value }) => [value, "attribute", `${name ?? "tag"}_value`]),
  );
  return attributes.map((attribute, at) => ({ ...attribute, value: values[at] ?? attribute.value }));
}

/** The loop with its bounds made plain. They stand beside a cast or an operator, where a join would fall apart. */
function withBounds<Loop extends Statement>(
  loop: Loop,
  fields: readonly (keyof Loop)[],
  planner: Planner,
): Loop {
  return fields.reduce((plain, field) => {
    const bound = loop[field] as Expression | undefined;
    if (!bound) return plain;
    const value = bound.type === "Concat" ? build.modifier(bound, "strval") : bound;
    return {
      ...plain,
      [field]: planner.value(value, "attribute", field === "source" ? "items" : String(field)),
    };
  }, loop);
}

/** `{cycle}` takes its values as one text, if none holds a comma. */
function joinedCycle(attribute: Attribute): Attribute {
  const items = attribute.name === "values" && attribute.value.type === "Array" ? attribute.value.items : [];
  const texts = items.flatMap(({ key, value }) => {
    const written = asWritten(value);
    return !key && written.type === "String" && !written.value.includes(",") ? [written.value] : [];
  });
  return texts.length > 0 && texts.length === items.length
    ? { ...attribute, value: build.string(texts.join()) }
    : attribute;
}

function plainStatement(node: Statement, planner: Planner, conversion: Conversion): Statement[] {
  switch (node.type) {
    case "Print":
      return printing(node.value, planner, conversion);
    case "Assign":
      return assigning(node, planner, conversion);
    case "If":
      return plainBranches(node.branches, planner);
    case "While":
      return plainWhile(node, planner);
    case "Foreach":
      return [withBounds(node, ["source"], planner)];
    case "Section":
      return [withBounds(node, ["loop", "start", "step", "max", "show"], planner)];
    case "For":
      return [withBounds(node, ["from", "to", "step"], planner)];
    case "Include":
      return [
        {
          ...node,
          file: planner.value(node.file, "attribute", "file"),
          attributes: plainAttributes(node.attributes, planner),
        },
      ];
    case "Tag":
      return [
        {
          ...node,
          attributes: plainAttributes(
            node.name === "cycle" ? node.attributes.map(joinedCycle) : node.attributes,
            planner,
          ),
        },
      ];
    default:
      return [node];
  }
}

function lower(node: Statement, conversion: Conversion): Statement | Statement[] | undefined {
  const { target } = conversion;
  const unknown = findInTags(node, (part) => isUnknown(part, conversion));
  if (unknown) return refuse(node, unknown, conversion);
  const isJoin = node.type === "Print" && node.value.type === "Concat" && target.features.joinsByModifier;
  if (!isJoin && !conversion.lacks(node) && (node.type === "If" || !findInTags(node, changesArgument)))
    return undefined;
  // Tags within a value run while the variables of that value are in use.
  const planner = new Planner(
    conversion,
    findInTags(node, ({ type }) => type === "Embedded") ? node : plainValues,
  );
  try {
    const steps = planner.steps(() => plainStatement(node, planner, conversion));
    // A `{while}` that the target lacks is the next codemod's.
    const culprit = steps
      .filter(({ type }) => type !== "While")
      .map((step) => unprintable(step, target.name))
      .find(Boolean);
    return culprit ? refuse(node, culprit, conversion) : steps;
  } catch (error) {
    if (error instanceof NoPlainForm) return refuse(node, error.node, conversion);
    throw error;
  }
}

/** Template Lite empties a capture's variable before the body runs. */
function besideItsTarget(node: Capture, conversion: Conversion): Statement[] | undefined {
  const { source, target, site, template } = conversion;
  const [variable, another] = node.targets;
  if (!target.semantics.variables.captureClearsTargets || source.semantics.variables.captureClearsTargets)
    return undefined;
  if (variable?.type !== "Variable" || another) return undefined;
  const isReadByInclude = findAll(node.body, "Include").some(({ file }) => {
    const name = site.resolve(file, template.name);
    return name !== undefined && site.has(inputNames, variable.name, site.below(name));
  });
  if (!isReadByInclude && !variableFlow(node.body).inputs.some(({ name }) => name === variable.name))
    return undefined;
  const captured = conversion.newVariable(`new_${variable.name}`);
  return [{ ...node, targets: [captured] }, build.assign(variable, captured)];
}

export const plainValues: Codemod = {
  name: "plain-values",
  reason:
    "Template Lite and Smarty 2 have operators only in conditions. Elsewhere an operator or a call becomes a " +
    "modifier and a choice becomes `{if}`; only what cannot stand in a chain of modifiers gets a variable.",
  example: {
    from: "fenom",
    to: "templatelite",
    before: "{($page - 1) * $size} {$name ~ '!'} {$count == 1 ? 'row' : 'rows'|ucfirst}",
    after: "{$page|minus:1|times:$size} {$name . '!'} {if $count == 1}row{else}{'rows'|ucfirst}{/if}",
  },
  rewriter(conversion) {
    if (!lacksExpressions(conversion)) return undefined;
    const convert = (node: Statement): Statement | Statement[] | undefined => lower(node, conversion);
    return {
      Print: convert,
      Assign: convert,
      If: convert,
      While: convert,
      Foreach: convert,
      Section: convert,
      For: convert,
      Include: convert,
      Tag: convert,
      Capture: (node) => besideItsTarget(node, conversion),
    };
  },
};
