import type { Expression, Node, Statement, Template } from "../../ast/index.ts";
import { noteCounters } from "./access.ts";
import { Scope } from "./scope.ts";
import type { Shape } from "./shape.ts";
import type { Library, Region, Spot } from "./survey.ts";
import type { Term } from "./term.ts";

/** Files that include each other many times over are followed no further than this. */
const MAX_STATEMENTS = 200_000;

/** Where a survey stands: in which file, under which conditions, with which variables. */
export class Trail {
  readonly entry: Template;
  readonly scope: Scope;
  readonly spots: Spot[] = [];
  template: Template;
  region: Region | undefined;
  /** Within a macro that the entry has called. No check of the macro's own file calls it. */
  isInOwnCall = false;
  #node: Node;
  #statements = 0;
  readonly #visit: (statement: Statement) => void;

  constructor(entry: Template, root: Shape, library: Library, visit: (statement: Statement) => void) {
    this.entry = this.template = this.#node = entry;
    this.#visit = visit;
    this.scope = new Scope(root, {
      library,
      onEmbedded: (body) => this.follow(body),
      onOperand: (term) => this.note(term),
    });
  }

  follow(body: readonly Statement[]): void {
    const outer = this.#node;
    for (const statement of body) {
      if (statement.type === "Text" || ++this.#statements > MAX_STATEMENTS) continue;
      this.at(statement);
      this.#visit(statement);
    }
    this.#node = outer;
  }

  /** Moves on to the next tag. */
  at(node: Node): void {
    this.#node = node;
    this.scope.own = this.template === this.entry || this.isInOwnCall;
  }

  note(term: Term, role: Spot["role"] = "value"): Term {
    if (role === "test") noteCounters(term);
    const { template, region } = this;
    this.scope.root.budget.hold(2);
    this.spots.push({ template, node: this.#node, role, term, region, own: this.scope.own });
    return term;
  }

  read(expression: Expression, role?: Spot["role"]): Term {
    return this.note(this.scope.resolve(expression), role);
  }

  /** Runs `work` in the part of the page where `test` is `wanted`. */
  where(test: Term, wanted: boolean, work: () => void): void {
    const parent = this.region;
    this.region = { parent, test, wanted };
    work();
    this.region = parent;
  }

  /** Follows both outcomes of `test` from the same variables, and joins what they assign. */
  fork(test: Term, whenTrue: () => void, whenFalse: () => void): void {
    const before = this.scope.copyBindings();
    this.where(test, true, whenTrue);
    const taken = this.scope.bindings;
    this.scope.bindings = before;
    this.where(test, false, whenFalse);
    this.scope.join(test, taken);
  }

  within(template: Template, work: () => void): void {
    const outer = this.template;
    this.template = template;
    work();
    this.template = outer;
  }
}
