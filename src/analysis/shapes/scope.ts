import { attribute, binary, call, concat, conditional, nullValue, number, string } from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { CHILD_KEYS, childrenAt, isList } from "../../ast/walk.ts";
import { PHP_CONSTANTS } from "../../php/constants.ts";
import { argumentsOf, forEachOperandUse, isComparison } from "../uses.ts";
import { candidatesOf, descend, index, mark, noteComparison, pickedElement } from "./access.ts";
import type { Shape } from "./shape.ts";
import type { Library } from "./survey.ts";
import { type Term, bounded, counter, either, inputsOf, isCounter, unknown } from "./term.ts";

/** A variable's value. It is `own` if it owes something to the file under study, and not only to its includes. */
interface Binding {
  readonly term: Term;
  readonly own: boolean;
}

/** Variables by name, and the sources of running loops under the names that `loopName` gives. */
export type Bindings = Map<string, Binding>;

const INPUT_GROUPS = new Set(["get", "post", "cookie", "session", "server", "env", "config"]);
const FIRST_VALUES = new Map(
  Object.entries({ index: 0, index_prev: -1, index_next: 1, iteration: 1, rownum: 1 }),
);
const SIZE_PROPERTIES = new Set(["total", "loop"]);

export function loopName(loop: ast.LoopProperty["loop"], name = ""): string {
  return `${loop} ${name}`;
}

const isLoopName = (name: string): boolean => name.includes(" ");

/** Fenom's `$.fetch(file, [name => value])` is an include whose output is a value. */
function asInclude({ name, args: [file, values] }: ast.Call): ast.Include | undefined {
  if (name !== "$.fetch" || !file) return undefined;
  const items = values?.type === "Array" ? values.items : [];
  const attributes = items.flatMap(({ key, value }) =>
    key?.type === "String" ? [attribute(key.value, value)] : [],
  );
  return { type: "Include", file, attributes };
}

interface ScopeHost {
  readonly library: Library;
  readonly onEmbedded: (body: readonly ast.Statement[]) => void;
  /** Takes an operand that is computed but is no part of the resulting term, such as a key. */
  readonly onOperand: (term: Term) => void;
}

/** The variables at one point of a page. It turns expressions into terms, and notes what they use each input as. */
export class Scope {
  readonly root: Shape;
  bindings: Bindings = new Map();
  /** Whether what is being read owes something to the file under study. Reading an own binding sets it. */
  own = true;
  /** Set when a loop's property is read outside any such loop. */
  readsOuterLoop = false;
  readonly #host: ScopeHost;

  constructor(root: Shape, host: ScopeHost) {
    this.root = root;
    this.#host = host;
  }

  resolve(expression: ast.Expression): Term {
    switch (expression.type) {
      case "Embedded":
        this.#host.onEmbedded(expression.body);
        return unknown();
      case "Call": {
        const include = asInclude(expression);
        return include
          ? this.resolve({ type: "Embedded", body: [include] })
          : (this.#resolveWithin(expression) as Term);
      }
      case "Assignment":
      case "Update":
        return this.change(expression);
      default:
        return this.#resolveWithin(expression) as Term;
    }
  }

  /** Runs an assignment, and gives the value assigned. */
  change(node: ast.Assign | ast.Assignment | ast.Update): Term {
    const { target } = node;
    let term: Term;
    if (node.type === "Update")
      term = this.resolve(binary(target, "+", number(node.operator === "++" ? 1 : -1)));
    else if (node.operator === "=") term = this.resolve(node.value);
    else if (node.operator === "~=") term = this.resolve(concat(target, node.value));
    else term = this.resolve(binary(target, node.operator.slice(0, -1) as ast.BinaryOperator, node.value));
    const isKept = node.type === "Assign" && node.onlyIfUnset;
    this.assign(
      target,
      isKept ? { type: "Fallback", when: "unset", value: this.resolve(target), fallback: term } : term,
    );
    return term;
  }

  input(group: string, name: string): Shape {
    return this.root.child("member", group).child("member", name);
  }

  copyBindings(): Bindings {
    this.root.budget.work(this.bindings.size);
    return new Map(this.bindings);
  }

  bind(name: string, term: Term): void {
    this.bindings.set(name, { term: bounded(term), own: this.own });
  }

  assign(target: ast.Expression | undefined, term: Term): void {
    if (target?.type === "Variable") return this.bind(target.name, term);
    if (target?.type !== "Index") return;
    this.resolve(target);
    let [base, written]: [ast.Expression, Term] = [target, term];
    for (; base.type === "Index"; base = base.object) {
      const key = base.key?.type === "String" ? base.key : unknown();
      written = { type: "Array", items: [{ type: "ArrayItem", key, value: written }] };
    }
    const held = base.type === "Variable" && this.bindings.get(base.name);
    if (held) this.assign(base, either(written, held.term));
  }

  /** Joins two paths: the present bindings hold where `test` is false, and `others` where it is true. */
  join(test: Term, others: Bindings): void {
    for (const name of new Set([...others.keys(), ...this.bindings.keys()])) {
      const [taken, passed] = [others.get(name), this.bindings.get(name)];
      if (taken === passed) continue;
      if (isLoopName(name)) {
        if (taken) this.bindings.set(name, taken);
        continue;
      }
      const termOf = (binding?: Binding): Term => binding?.term ?? this.input("data", name).term;
      this.root.budget.hold(2);
      const term = bounded(conditional(test, termOf(taken), termOf(passed)));
      this.bindings.set(name, { term, own: Boolean(taken?.own) || Boolean(passed?.own) });
    }
  }

  #read(name: string): Term | undefined {
    const binding = this.bindings.get(name);
    if (binding?.own) this.own = true;
    return binding?.term;
  }

  #resolveWithin(node: ast.Node): ast.Node {
    const resolveChild = (child: ast.Node): ast.Node =>
      child.type === "ArrayItem" ? this.#resolveWithin(child) : this.resolve(child as ast.Expression);
    this.root.budget.hold(1);
    let resolved = node;
    for (const key of CHILD_KEYS[node.type]) {
      const children = childrenAt(node, key);
      if (children)
        resolved = {
          ...resolved,
          [key]: isList(children) ? children.map(resolveChild) : resolveChild(children),
        };
    }
    forEachOperandUse(resolved, mark);
    return this.#resolveNode(resolved);
  }

  /** The node's children are terms already. */
  #resolveNode(node: ast.Node): ast.Node {
    switch (node.type) {
      case "Variable":
        return this.#read(node.name) ?? this.input("data", node.name).term;
      case "BareWord":
        return string(node.name);
      case "Constant":
        return PHP_CONSTANTS[8].has(node.name) ? node : this.input("constants", node.name).term;
      case "Reserved":
        return this.#reserved(node);
      case "LoopProperty":
        return this.#loopProperty(node);
      case "Index": {
        const value = index(node.object, node.key);
        if (node.key && node.key.type !== "String" && !isCounter(node.key)) this.#host.onOperand(node.key);
        return node.orJoin ? node : value;
      }
      case "Property":
      case "MethodCall":
        if (node.name.type !== "String") return unknown();
        return descend(node.object, node.type === "Property" ? "property" : "method", node.name.value);
      case "Call":
      case "Modifier":
        return this.#call(node);
      case "Binary":
        if (isComparison(node)) noteComparison(node);
        return node;
      case "Contains":
        this.#noteSearch(node.needle, node.haystack, node.among === "keys" ? "key" : "element");
        return node;
      case "Content":
      case "DynamicVariable":
      case "StaticProperty":
        return unknown();
      default:
        return node;
    }
  }

  #reserved(node: ast.Reserved): Term {
    const group = node.name === "request" ? "get" : node.name;
    if (INPUT_GROUPS.has(group)) return this.root.child("member", group).term;
    return node.name === "now" ? node : unknown();
  }

  #loopProperty({ loop, name, property, orName }: ast.LoopProperty): Term {
    const source = this.#read(loopName(loop, loop === "innermost" ? "" : name));
    if (!source) {
      this.readsOuterLoop = true;
      // On its own, a file that is meant for another's loop finds every property unset.
      return orName ? string(name) : nullValue();
    }
    const first = FIRST_VALUES.get(property);
    if (first !== undefined) return counter(number(first), inputsOf(source));
    if (property === "key") return descend(source, "key");
    return loop !== "section" && SIZE_PROPERTIES.has(property)
      ? call("count", source)
      : unknown(inputsOf(source));
  }

  #call(node: ast.Call | ast.Modifier): Term {
    const args = argumentsOf(node);
    const { isOpaque, neutralModifier } = this.#host.library;
    if (node.type === "Modifier" && node.name === neutralModifier) return node.input;
    if (isOpaque(node.name)) {
      for (const argument of args) {
        mark(argument, "handed");
        this.#host.onOperand(argument);
      }
      return this.input("calls", node.name).term;
    }
    const [needle, haystack] = args;
    if (needle && node.name === "sprintf")
      for (const format of candidatesOf(needle))
        format.formatted = Math.max(format.formatted, args.length - 1);
    if (needle && (node.name === "array_sum" || ((node.name === "max" || node.name === "min") && !haystack)))
      mark(descend(needle, "element"), "number");
    if (needle && haystack && (node.name === "in_array" || node.name === "array_key_exists"))
      this.#noteSearch(needle, haystack, node.name === "in_array" ? "element" : "key");
    return pickedElement(node) ?? node;
  }

  #noteSearch(needle: Term, haystack: Term, among: "element" | "key"): void {
    this.#resolveNode({ type: "Binary", operator: "==", left: needle, right: descend(haystack, among) });
  }
}
