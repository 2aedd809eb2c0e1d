import type { Expression, Node, Statement, Tag, Variable } from "../ast/index.ts";
import { CHILD_KEYS, childrenAt, isList } from "../ast/walk.ts";
import type { Range } from "../diagnostics/position.ts";
import { ARRAY, BOOLEAN, COUNT, INTEGER, type Kinds, NUMBER, TEXT } from "./kinds.ts";

/** An expression, what is known of a value that has none, or `undefined` for data from outside. */
type Assigned = Expression | Kinds | undefined;

interface VariableFlow {
  /** All that is ever assigned to each variable. */
  readonly assigned: ReadonlyMap<string, readonly Assigned[]>;
  /** The reads that may see a value from before these statements. */
  readonly inputs: readonly Variable[];
  /** The ranges of the other reads, which surely follow an assignment. */
  readonly settled: ReadonlySet<Range | undefined>;
}

/** The variable at the start of `$a.b->c`. */
export function rootOf(node: Expression): Expression {
  return node.type === "Index" || node.type === "Property" ? rootOf(node.object) : node;
}

export function attributeOf(tag: Pick<Tag, "attributes">, name: string): Expression | undefined {
  return tag.attributes.findLast((attribute) => attribute.name === name)?.value;
}

/** The text of a string, or of an unquoted word. */
export function wordOf(node: Expression | undefined): string | undefined {
  return node?.type === "String" ? node.value : node?.type === "BareWord" ? node.name : undefined;
}

function assignedByTag(tag: Tag): Assigned {
  if (tag.name === "counter") return INTEGER;
  return tag.name === "math" && !attributeOf(tag, "format") ? NUMBER : undefined;
}

class FlowWalker implements VariableFlow {
  readonly assigned = new Map<string, Assigned[]>();
  readonly inputs: Variable[] = [];
  readonly settled = new Set<Range | undefined>();
  #sure = new Set<string>();
  #newlySure: string[] = [];

  visit(children: Node | readonly Node[] | undefined): void {
    if (isList(children)) for (const child of children) this.#visitNode(child);
    else if (children) this.#visitNode(children);
  }

  #visitNode(node: Node): void {
    switch (node.type) {
      case "Variable":
        if (!this.#sure.has(node.name)) this.inputs.push(node);
        else if (node.range) this.settled.add(node.range);
        return;
      case "Assign":
      case "Assignment": {
        this.visit(node.value);
        const keepsOld = node.operator !== "=" || (node.type === "Assign" && node.onlyIfUnset === true);
        if (keepsOld) this.visit(node.target);
        const value = node.operator === "=" ? node.value : node.operator === "~=" ? TEXT : NUMBER;
        return this.#assign(node.target, value, node.type === "Assign" && !keepsOld);
      }
      case "Update":
        this.visit(node.target);
        return this.#assign(node.target, NUMBER, false);
      case "Unset":
        return node.targets.forEach((target) => this.#assign(target, { type: "Null" }));
      case "Capture":
        this.visit(node.body);
        this.visit(node.filter);
        return node.targets.forEach((target) =>
          this.#assign(target, node.filter ?? TEXT, node.onlyIfUnset !== true),
        );
      case "Include":
      case "MacroCall":
        this.visit([node.type === "Include" ? node.file : node.name, ...node.attributes]);
        return this.#assign(node.assignTo, TEXT);
      case "Tag": {
        this.visit(node.attributes);
        this.#maybe(() => this.visit(node.body));
        this.visit(node.filter);
        const name = wordOf(attributeOf(node, "assign"));
        const value = assignedByTag(node);
        return this.#assign(
          name === undefined ? name : { type: "Variable", name },
          value,
          value !== undefined,
        );
      }
      case "If": {
        const [first = [], ...others] = node.branches.map((branch) => this.#maybe(() => this.visit(branch)));
        if (node.branches.at(-1)?.test) return;
        return first.filter((name) => others.every((names) => names.includes(name))).forEach(this.#settle);
      }
      case "Foreach":
      case "For":
        this.visit(node.type === "Foreach" ? node.source : [node.from, node.to]);
        if (node.type === "For") [node.step, node.max].forEach((bound) => this.visit(bound));
        this.#maybe(() => {
          if (node.type === "For")
            this.#assign(node.counter, node.bounds === "exclusive" ? node.from : NUMBER);
          if (node.type === "For") this.#assign(node.counter, NUMBER);
          else this.#assign(node.item, node.source.type === "NumberRange" ? INTEGER : undefined);
          if (node.type === "Foreach") this.#assign(node.key, COUNT | TEXT);
          for (const { name, value } of node.bindings)
            this.#assign(value, name === "index" ? COUNT : BOOLEAN);
          this.visit(node.body);
        });
        this.#maybe(() => this.visit(node.otherwise));
        return;
      case "Macro":
      case "Block":
        // These run elsewhere, where nothing assigned above need have happened.
        return this.#apart(() => {
          for (const { name } of node.type === "Macro" ? node.parameters : [])
            this.#assign({ type: "Variable", name }, undefined);
          this.visit(node.body);
        });
      case "Section":
      case "While":
      case "Case":
        for (const key of CHILD_KEYS[node.type]) this.#maybe(() => this.visit(childrenAt(node, key)));
        return;
      default:
        for (const key of CHILD_KEYS[node.type]) this.visit(childrenAt(node, key));
    }
  }

  #assign(target: Expression | undefined, value: Assigned, surely = true): void {
    if (target === undefined) return;
    const root = rootOf(target);
    if (root !== target || root.type !== "Variable") this.visit(target);
    if (root.type !== "Variable") return;
    const values = this.assigned.get(root.name) ?? [];
    values.push(root === target ? value : ARRAY);
    this.assigned.set(root.name, values);
    if (root === target && surely) this.#settle(root.name);
  }

  readonly #settle = (name: string): void => {
    if (!this.#sure.has(name)) this.#newlySure.push(name);
    this.#sure.add(name);
  };

  /** Runs `visit` on code that may be passed over, and returns the names that it assigns if it does run. */
  #maybe(visit: () => void): string[] {
    const start = this.#newlySure.length;
    visit();
    const names = this.#newlySure.splice(start);
    for (const name of names) this.#sure.delete(name);
    return names;
  }

  #apart(visit: () => void): void {
    const outer = this.#sure;
    this.#sure = new Set();
    this.#maybe(visit);
    this.#sure = outer;
  }
}

const flows = new WeakMap<readonly Statement[], VariableFlow>();

export function variableFlow(body: readonly Statement[]): VariableFlow {
  let flow = flows.get(body);
  if (!flow) {
    const walker = new FlowWalker();
    walker.visit(body);
    flows.set(body, (flow = walker));
  }
  return flow;
}
