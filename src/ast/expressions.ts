import type { Range } from "../diagnostics/position.ts";
import type { Statement } from "./statements.ts";

export interface NodeBase {
  /** Where the node stands in the source. A node that a codemod made may have none. */
  readonly range?: Range;
  /**
   * How the source wrote this, where its dialect has several ways: `eq` for `==`, `"` for a string, `[`
   * for a key. It never changes the meaning, and a printer is free to ignore it.
   */
  readonly spelling?: string;
}

interface ExpressionBase extends NodeBase {
  /** The source has parentheses around it, outside `range`. Printers add those that precedence needs. */
  readonly parenthesized?: true;
}

/** `'text'`. The value has its escapes resolved. */
export interface StringLiteral extends ExpressionBase {
  readonly type: "String";
  readonly value: string;
}

/** `12`, `-1.5`, `0x1F`, as PHP would read it. Kept as text: PHP's integers do not fit a `number`. */
export interface NumberLiteral extends ExpressionBase {
  readonly type: "Number";
  readonly literal: string;
}

/** `true`, `false`, and `yes`, `off` and the like where the dialect reads them so. */
export interface BooleanLiteral extends ExpressionBase {
  readonly type: "Boolean";
  readonly value: boolean;
}

export interface NullLiteral extends ExpressionBase {
  readonly type: "Null";
}

/** An unquoted word that reaches PHP: the constant of that name if there is one, else the word itself. */
export interface BareWord extends ExpressionBase {
  readonly type: "BareWord";
  readonly name: string;
}

/** `[1, 'k' => 2]` */
export interface ArrayLiteral extends ExpressionBase {
  readonly type: "Array";
  readonly items: readonly ArrayItem[];
}

export interface ArrayItem extends NodeBase {
  readonly type: "ArrayItem";
  readonly key?: Expression;
  readonly value: Expression;
}

/** `$name` */
export interface Variable extends ExpressionBase {
  readonly type: "Variable";
  readonly name: string;
}

/** `${$name}`, `$row_{$n}` */
export interface DynamicVariable extends ExpressionBase {
  readonly type: "DynamicVariable";
  readonly name: Expression;
}

/**
 * A member of the reserved variable: `$templatelite.GET`, `$smarty.get` and `$.get` are all `get`.
 * Keys are `Index` nodes on top, so `#title#` is the key `title` of `config`.
 *
 * The shared names are `get`, `post`, `cookie`, `session`, `server`, `env`, `request`, `files`, `globals`,
 * `config`, `capture`, `now`, `template` (the file's name), `version`, `ldelim` and `rdelim`. Any other
 * name is the dialect's or the application's own, as written.
 */
export interface Reserved extends ExpressionBase {
  readonly type: "Reserved";
  readonly name: string;
}

/** `$smarty.const.NAME`, `$.const.NAME`, `Ns\Type::NAME` */
export interface Constant extends ExpressionBase {
  readonly type: "Constant";
  readonly name: string;
}

/** `Type::$name` */
export interface StaticProperty extends ExpressionBase {
  readonly type: "StaticProperty";
  readonly className: string;
  readonly name: string;
}

/** `$smarty.section.row.index`, `%row.index%`, the `row` in `$rows[row]`, `$item@first` */
export interface LoopProperty extends ExpressionBase {
  readonly type: "LoopProperty";
  /** How the loop is found: by a section's or a foreach's name, by its item variable, or as the innermost. */
  readonly loop: "section" | "foreach" | "item" | "innermost";
  readonly name: string;
  readonly property: string;
  /** Template Lite's manual: `"$a[word]"` is the key `word` while no section has that name. */
  readonly orName?: true;
}

/** `$a.key`, `$a[$key]`, and `$a[]` as the target of an assignment. */
export interface Index extends ExpressionBase {
  readonly type: "Index";
  readonly object: Expression;
  readonly key?: Expression;
  /** Template Lite's manual: `$a.$b` indexes an array, but joins two strings. */
  readonly orJoin?: true;
}

/** `$a->name`, `$a->$name` */
export interface Property extends ExpressionBase {
  readonly type: "Property";
  readonly object: Expression;
  readonly name: Expression;
}

/** `$a->name(1)` */
export interface MethodCall extends ExpressionBase {
  readonly type: "MethodCall";
  readonly object: Expression;
  readonly name: Expression;
  readonly args: readonly Expression[];
}

/** `count($a)`, `Type::make(1)` */
export interface Call extends ExpressionBase {
  readonly type: "Call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The name means PHP's function even if a modifier has it too, as in `$.php.date()` or Smarty 2's `{if}`. */
  readonly phpOnly?: true;
}

/** `$input|name:arg` */
export interface Modifier extends ExpressionBase {
  readonly type: "Modifier";
  readonly name: string;
  readonly input: Expression;
  readonly args: readonly Expression[];
  /** Written without `@` in a dialect that then applies the modifier to an array's elements. */
  readonly mapsArrays?: true;
}

/** What a tag or a block printed, as the innermost input of its `filter`. */
export interface Content extends ExpressionBase {
  readonly type: "Content";
}

/** `$a ~ $b`, `$a, $b`, `$a."b"` and `"text $a"`. The result is a string, even of one part. */
export interface Concat extends ExpressionBase {
  readonly type: "Concat";
  readonly parts: readonly Expression[];
}

/** What tags print where a value is expected: `"n{counter}"`, `id={cycle values='a,b'}`. */
export interface Embedded extends ExpressionBase {
  readonly type: "Embedded";
  readonly body: readonly Statement[];
}

export interface Unary extends ExpressionBase {
  readonly type: "Unary";
  readonly operator: "!" | "-" | "+" | "~";
  readonly operand: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BitOperator = "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=";
export type LogicalOperator = "&&" | "||" | "xor";
export type BinaryOperator = ArithmeticOperator | BitOperator | ComparisonOperator | LogicalOperator;

/** The tree's shape holds the precedence, so `and` is `&&` whichever way it binds. */
export interface Binary extends ExpressionBase {
  readonly type: "Binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `(int) $a` */
export interface Cast extends ExpressionBase {
  readonly type: "Cast";
  readonly to: "int" | "float" | "string" | "bool" | "array" | "object";
  readonly operand: Expression;
}

/** `$test ? $consequent : $alternate` */
export interface Conditional extends ExpressionBase {
  readonly type: "Conditional";
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternate: Expression;
}

/** `$a ?: $b` falls back when `empty`; `$a !: $b` and `$a ?? $b` when `unset`. Neither warns. */
export interface Fallback extends ExpressionBase {
  readonly type: "Fallback";
  readonly when: "empty" | "unset";
  readonly value: Expression;
  readonly fallback: Expression;
}

/** `isset($a, $b)`, `$a!`, `$a is set` */
export interface IsSet extends ExpressionBase {
  readonly type: "IsSet";
  readonly operands: readonly Expression[];
}

/** `empty($a)`, `$a is empty`. Fenom's `$a?` is its negation. */
export interface IsEmpty extends ExpressionBase {
  readonly type: "IsEmpty";
  readonly operand: Expression;
}

/** `$a is even`, `$a is not div by 3`, `$a is string`. The `by` belongs to `even`, `odd` and `div`. */
export interface Test extends ExpressionBase {
  readonly type: "Test";
  readonly subject: Expression;
  readonly name: string;
  readonly by?: Expression;
  readonly negated: boolean;
}

/** `$a in list $b`. `any` is Fenom's plain `in` on a variable, which looks at values, keys or text. */
export interface Contains extends ExpressionBase {
  readonly type: "Contains";
  readonly needle: Expression;
  readonly haystack: Expression;
  readonly among: "values" | "keys" | "string" | "any";
  readonly negated: boolean;
}

/** `1..$n`, ascending, with both ends. */
export interface NumberRange extends ExpressionBase {
  readonly type: "NumberRange";
  readonly from: Expression;
  readonly to: Expression;
}

/** `~=` appends text. */
export type AssignmentOperator = "=" | "~=" | `${ArithmeticOperator | BitOperator}=`;

/** `$a = 1` where its value is used. On its own it is an `Assign`. */
export interface Assignment extends ExpressionBase {
  readonly type: "Assignment";
  readonly operator: AssignmentOperator;
  readonly target: Expression;
  readonly value: Expression;
}

/** `$a++`, `--$a` */
export interface Update extends ExpressionBase {
  readonly type: "Update";
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Expression;
}

export type Expression =
  | StringLiteral
  | NumberLiteral
  | BooleanLiteral
  | NullLiteral
  | BareWord
  | ArrayLiteral
  | Variable
  | DynamicVariable
  | Reserved
  | Constant
  | StaticProperty
  | LoopProperty
  | Index
  | Property
  | MethodCall
  | Call
  | Modifier
  | Content
  | Concat
  | Embedded
  | Unary
  | Binary
  | Cast
  | Conditional
  | Fallback
  | IsSet
  | IsEmpty
  | Test
  | Contains
  | NumberRange
  | Assignment
  | Update;
