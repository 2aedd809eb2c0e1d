import type * as ast from "./index.ts";

type Expression = ast.Expression;

export const string = (value: string): ast.StringLiteral => ({ type: "String", value });

export const number = (value: number): ast.NumberLiteral => ({ type: "Number", literal: String(value) });

export const boolean = (value: boolean): ast.BooleanLiteral => ({ type: "Boolean", value });

export const nullValue = (): ast.NullLiteral => ({ type: "Null" });

export const list = (values: readonly Expression[]): ast.ArrayLiteral => ({
  type: "Array",
  items: values.map((value) => ({ type: "ArrayItem", value })),
});

export const record = (entries: readonly (readonly [string, Expression])[]): ast.ArrayLiteral => ({
  type: "Array",
  items: entries.map(([key, value]) => ({ type: "ArrayItem", key: string(key), value })),
});

export const variable = (name: string): ast.Variable => ({ type: "Variable", name });

export const reserved = (name: string): ast.Reserved => ({ type: "Reserved", name });

export const constant = (name: string): ast.Constant => ({ type: "Constant", name });

export const index = (object: Expression, key: Expression | string): ast.Index => ({
  type: "Index",
  object,
  key: typeof key === "string" ? string(key) : key,
});

export const call = (name: string, ...args: Expression[]): ast.Call => ({ type: "Call", name, args });

export const modifier = (input: Expression, name: string, ...args: Expression[]): ast.Modifier => ({
  type: "Modifier",
  name,
  input,
  args,
});

export const concat = (...parts: Expression[]): ast.Concat => ({ type: "Concat", parts });

export const not = (operand: Expression): ast.Unary => ({ type: "Unary", operator: "!", operand });

export const binary = (left: Expression, operator: ast.BinaryOperator, right: Expression): ast.Binary => ({
  type: "Binary",
  operator,
  left,
  right,
});

export const conditional = (
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): ast.Conditional => ({
  type: "Conditional",
  test,
  consequent,
  alternate,
});

export const text = (value: string): ast.Text => ({ type: "Text", value });

export const comment = (value: string): ast.Comment => ({ type: "Comment", value });

export const print = (value: Expression): ast.Print => ({ type: "Print", value });

export const assign = (target: Expression, value: Expression): ast.Assign => ({
  type: "Assign",
  target,
  operator: "=",
  value,
});

export const capture = (target: Expression, body: readonly ast.Statement[]): ast.Capture => ({
  type: "Capture",
  targets: [target],
  body,
});

export const branch = (test: Expression | undefined, body: readonly ast.Statement[]): ast.Branch => ({
  type: "Branch",
  ...(test && { test }),
  body,
});

export const ifElse = (...branches: ast.Branch[]): ast.If => ({ type: "If", branches });

export const attribute = (name: string, value: Expression): ast.Attribute => ({
  type: "Attribute",
  name,
  value,
});

export const tag = (
  name: string,
  attributes: readonly ast.Attribute[],
  body?: readonly ast.Statement[],
): ast.Tag => ({
  type: "Tag",
  name,
  attributes,
  ...(body && { body }),
});

/** `{parent}` */
export const PARENT_BLOCK: ast.Inherited = { type: "Inherited", from: "parent" };
