import { type ImplicitFilters, implicitFilters } from "../../analysis/explicit-filters.ts";
import type { Block, Expression, Node, Statement, Template } from "../../ast/index.ts";
import type { Semantics } from "../../dialects/semantics.ts";
import type { Bytes } from "../../php/bytes.ts";
import { rethrowAt, type Spot } from "../errors.ts";
import type { Definition, Splice } from "../splice.ts";
import { type Evaluate, NEXT, type Step } from "../state/frame.ts";
import type { Context, Environment, FileFacts, Position } from "./context.ts";
import { compileExpression } from "./expressions.ts";
import { compileRead, isRead } from "./reads.ts";
import { compileStatement } from "./statements.ts";

/** Tags that leave no code where they stand, so that the text around them meets. */
const WITHOUT_CODE = new Set<Statement["type"]>([
  ...(["Text", "Comment", "Verbatim", "Strip", "AutoEscape", "Block", "Inherited"] as const),
  ...(["Macro", "ImportMacros", "UseBlocks", "Extends"] as const),
]);

interface PlacedStep {
  readonly step: Step | Bytes;
  readonly spot: Spot;
}

function sequence(steps: readonly PlacedStep[]): Step {
  // An empty body costs a step too, or an endless loop around it would be free.
  const cost = steps.length + 1;
  return (frame) => {
    const { run } = frame;
    run.php.spend("steps", cost);
    for (const { step, spot } of steps) {
      run.at = spot;
      if (typeof step === "string") {
        run.print(step);
        continue;
      }
      const jump = step(frame);
      if (jump !== NEXT) return jump;
    }
    return NEXT;
  };
}

/** Turns a tree into closures, once, so that a render only has to call them. */
export class Compiler implements Context {
  readonly environment: Environment;
  readonly semantics: Semantics;
  readonly file: FileFacts;
  readonly filters: ImplicitFilters;
  readonly template: Template;
  readonly content: Evaluate | undefined;
  readonly lastPrinted: Expression | undefined;
  readonly splice: Splice | undefined;
  readonly parentBlock: Definition<Block> | undefined;
  readonly #position: Position;

  constructor(environment: Environment, position: Position, file?: FileFacts) {
    const { template } = position;
    this.environment = environment;
    this.semantics = environment.profile.semantics;
    this.file = file ?? { isAfterCode: true, functions: new Map(), borrowedFunctions: new Map() };
    this.filters = environment.memo(implicitFilters, template, () => implicitFilters(template));
    this.template = template;
    this.content = position.content;
    this.lastPrinted = position.lastPrinted;
    this.splice = position.splice;
    this.parentBlock = position.parentBlock;
    this.#position = position;
  }

  at(position: Partial<Position>): Context {
    return new Compiler(this.environment, { ...this.#position, ...position }, this.file);
  }

  spot(node: Node): Spot {
    return { template: this.template, node };
  }

  expression(node: Expression): Evaluate {
    return this.#finish(node, compileExpression(node, this));
  }

  guarded(node: Expression): Evaluate {
    return isRead(node) ? this.#finish(node, compileRead(node, this, true)) : this.expression(node);
  }

  #finish(node: Expression, unfiltered: Evaluate): Evaluate {
    const { template } = this;
    const content: Evaluate = this.environment.tracesValues
      ? (frame) => {
          const value = unfiltered(frame);
          frame.run.hooks?.onValue?.(template, node, value);
          return value;
        }
      : unfiltered;
    const filter = this.filters.get(node);
    return filter ? this.at({ content }).expression(filter) : content;
  }

  body(statements: readonly Statement[]): Step {
    this.file.isAfterCode = true;
    return this.group(statements);
  }

  group(statements: readonly Statement[]): Step {
    const steps: PlacedStep[] = [];
    for (const node of statements) {
      const spot = this.spot(node);
      try {
        const step = compileStatement(node, this);
        if (step) steps.push({ step, spot });
      } catch (error) {
        rethrowAt(spot, error, this.environment.limits);
      }
      if (!WITHOUT_CODE.has(node.type)) this.file.isAfterCode = true;
    }
    return sequence(steps);
  }
}
