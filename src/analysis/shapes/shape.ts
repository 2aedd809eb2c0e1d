import type { Expression, Variable } from "../../ast/index.ts";
import type { Use } from "../uses.ts";
import { Budget } from "./budget.ts";
import { hash } from "./hash.ts";

/** How a shape is reached from its parent. An `element` stands for every value of a list, a `key` for every key. */
export type Step = "member" | "property" | "method" | "element" | "key";

export type Trait =
  | Use
  /** `foreach` walks it. */
  | "walked"
  /** A key is read from it. */
  | "indexed"
  /** It is indexed by position, so its keys are 0, 1, 2… */
  | "sequence"
  /** It decides how often a loop runs. */
  | "bound"
  /** It is compared with something that is not known to be a number. */
  | "compared"
  /** The application's own code is given it, and may take it for anything. */
  | "handed"
  /** It is taken for a number only because it is compared with an input that is one. */
  | "presumed"
  /** A recursion was cut here, so nothing is known of what it holds. */
  | "innermost";

/** An `absent` input is never given a value. */
export type Kind = "array" | "object" | "number" | "date" | "text" | "absent";

/** Stands for an input within a term. */
interface InputTerm extends Variable {
  readonly shape: Shape;
}

const SHAPE_COST = 20;

const STEP_MARKS: Readonly<Record<Step, string>> = {
  member: ".",
  property: "->",
  method: "::",
  element: "[]",
  key: "[key]",
};

/**
 * What is known of one input of a page. The root's members are the groups of a sample (`data`, `get`,
 * `constants`…), and theirs are the variables.
 */
export class Shape {
  readonly parent: Shape | undefined;
  /** That of its root. */
  readonly budget: Budget;
  readonly step: Step;
  readonly name: string;
  /** Unique within one root, and the same on every run. */
  readonly path: string;
  /** A number made from the path, to give each input values of its own. */
  readonly salt: number;
  readonly term: InputTerm;
  readonly children = new Map<string, Shape>();
  readonly traits = new Set<Trait>();
  /** Inputs that this one is compared with. */
  readonly peers = new Set<Shape>();
  /** Inputs whose values are used as keys of this one. */
  readonly lookups = new Set<Shape>();
  /** Values with which an include that is named by this input finds a file. */
  readonly fileNames = new Set<string>();
  /** Its everyday text in each row, once that has been made. */
  readonly texts: string[] = [];
  /** The passes that a loop over this input needs for its counter to meet every condition on it. */
  passes = 0;
  /** How many values `sprintf` puts into it. */
  formatted = 0;
  /** Once it is settled, further uses change nothing. */
  kind: Kind | undefined;

  /** A root has a budget in place of a parent. */
  constructor(above: Shape | Budget = new Budget(), step: Step = "member", name = "") {
    const parent = (this.parent = above instanceof Shape ? above : undefined);
    this.budget = above instanceof Shape ? above.budget : above;
    this.step = step;
    this.name = name;
    this.path = parent ? parent.path + STEP_MARKS[step] + name : "";
    this.budget.hold(SHAPE_COST + this.path.length / 100);
    this.salt = hash(this.path);
    this.term = { type: "Variable", name: this.path, shape: this };
  }

  /** The group of the sample that it lies in. */
  get group(): string {
    return this.parent?.parent ? this.parent.group : this.name;
  }

  find(step: Step, name = ""): Shape | undefined {
    return this.children.get(STEP_MARKS[step] + name);
  }

  child(step: Step, name = ""): Shape {
    let child = this.find(step, name);
    if (!child) this.children.set(STEP_MARKS[step] + name, (child = new Shape(this, step, name)));
    return child;
  }

  mark(trait: Trait): this {
    if (this.kind === undefined) this.traits.add(trait);
    return this;
  }

  /** The shape at the same path below another root. */
  under(root: Shape): Shape {
    return this.parent ? this.parent.under(root).child(this.step, this.name) : root;
  }

  /** Takes on all that is known of `other` and of what it holds. `relate` translates the inputs that it refers to. */
  absorb(other: Shape, relate: (related: Shape) => Shape = (related) => related): void {
    this.budget.work(1 + other.peers.size + other.lookups.size);
    for (const trait of other.traits) this.mark(trait);
    for (const name of other.fileNames) this.fileNames.add(name);
    for (const peer of other.peers) this.peers.add(relate(peer));
    for (const lookup of other.lookups) this.lookups.add(relate(lookup));
    this.passes = Math.max(this.passes, other.passes);
    this.formatted = Math.max(this.formatted, other.formatted);
    for (const child of other.children.values()) this.child(child.step, child.name).absorb(child, relate);
  }

  /** This shape and all below it, parents first. */
  descendants(found: Shape[] = []): Shape[] {
    found.push(this);
    for (const child of this.children.values()) child.descendants(found);
    return found;
  }
}

export function shapeOf(term: Expression): Shape | undefined {
  return (term as Partial<InputTerm>).shape;
}
