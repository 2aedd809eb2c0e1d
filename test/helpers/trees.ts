import fc from "fast-check";
import * as build from "../../src/ast/build.ts";
import type * as ast from "../../src/ast/index.ts";
import { rewriteBody, some } from "../../src/ast/walk.ts";
import { unprintable } from "../../src/print/index.ts";

/** Random templates that a dialect can write, and that render on `TREE_DATA` without an error. */

type Arbitrary<Value> = fc.Arbitrary<Value>;

export const TREE_DATA = {
  n: 7,
  m: 2,
  zero: 0,
  s: "Ann <b>",
  st: "it's",
  k: "name",
  blank: "",
  list: ["a", "b", "c"],
  held: "",
  none: [],
  user: { name: "Bo", age: 41, static: "x", not: "y", "a-b": "z", tags: ["p", "q"] },
};

/** What trips up one engine or another, in text and in strings. */
const FRAGMENTS =
  String.raw`a|b c|{|}|{a}|{ |{}|{*|*}|*/|<|?|<?|?>|<?php |<?xml|>|'|"|\|$|$s|.|,|:|é|<p>|{/literal}|{/ignore}`
    .split("|")
    .concat(" ", "  ", "\n", "\n", "\n", "\r\n", "\t", "`", "|");

const text = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 5 }).map((parts) => parts.join(""));
const { variable, index, modifier, binary } = build;
const user = variable("user");

const stored = {
  number: fc.constantFrom(variable("n"), variable("m"), variable("zero"), index(user, "age")),
  text: fc.constantFrom<ast.Expression>(
    ...["s", "st", "blank"].map(variable),
    ...["name", "static", "not", "a-b"].map((key) => index(user, key)),
    index(user, variable("k")),
    index(variable("list"), variable("m")),
    index(index(user, "tags"), build.number(1)),
  ),
  list: fc.constantFrom(variable("list"), variable("none"), index(user, "tags")),
};

function expressions(dialect: ast.DialectName) {
  const mapsArrays = dialect === "templatelite" || dialect === "smarty2";
  const scalarModifier = (
    input: ast.Expression,
    name: string,
    ...args: ast.Expression[]
  ): ast.Expression => ({
    ...modifier(input, name, ...args),
    ...(mapsArrays && { mapsArrays }),
  });
  const depth = { depthSize: "small", depthIdentifier: "expression" } as const;
  return fc.letrec<Record<"number" | "text" | "truth" | "list", ast.Expression>>((tie) => {
    const [number, string, truth, list] = [tie("number"), tie("text"), tie("truth"), tie("list")];
    const operation = (operand: Arbitrary<ast.Expression>, ...operators: ast.BinaryOperator[]) =>
      fc.tuple(operand, fc.constantFrom(...operators), operand).map((parts) => binary(...parts));
    const choice = (value: Arbitrary<ast.Expression>) =>
      fc.tuple(truth, value, value).map((parts) => build.conditional(...parts));
    return {
      number: fc.oneof(
        depth,
        stored.number,
        fc.integer({ min: -3, max: 12 }).map(build.number),
        operation(number, "+", "-", "*", "^", "&"),
        number.map((left) => binary(left, "%", build.number(5))),
        stored.number.map((operand): ast.Expression => ({ type: "Unary", operator: "-", operand })),
        fc.tuple(number, number).map(([input, other]) => scalarModifier(input, "max", other)),
        string.map((input) => scalarModifier(input, "strlen")),
        list.map((input) => modifier(input, "count")),
        choice(number),
        // Some engines paste a join into PHP without parentheses.
        fc
          .tuple(
            stored.number,
            fc.constantFrom("+", "*" as const),
            stored.number,
            stored.number,
            fc.boolean(),
          )
          .map(([other, operator, first, second, isLeft]) => {
            const digits = build.concat(first, build.string("0"), second);
            return isLeft ? binary(digits, operator, other) : binary(other, operator, digits);
          }),
      ),
      text: fc.oneof(
        depth,
        stored.text,
        text.map(build.string),
        fc
          .tuple(
            stored.text,
            fc.array(fc.oneof(string, number), { maxLength: 3 }),
            fc.boolean(),
            fc.boolean(),
          )
          .map(([part, others, isFirst, isQuoted]): ast.Expression => ({
            ...build.concat(...(isFirst ? [part, ...others] : [...others, part])),
            ...(isQuoted && { spelling: '"' }),
          })),
        string.map((input) => scalarModifier(input, "nl2br")),
        fc.tuple(string, string).map(([input, other]) => scalarModifier(input, "max", other)),
        choice(string),
      ),
      truth: fc.oneof(
        depth,
        fc.oneof(stored.number, stored.text),
        operation(number, "==", "!=", "===", "<", "<=", ">", ">="),
        operation(string, "==", "!=="),
        operation(truth, "&&", "||", "xor", "=="),
        truth.map(build.not),
        string.map(build.not),
        stored.text.map((operand): ast.Expression => ({ type: "IsSet", operands: [operand] })),
        stored.text.map((operand): ast.Expression => ({ type: "IsEmpty", operand })),
        fc
          .tuple(number, fc.constantFrom("even", "odd"), fc.boolean())
          .map(([subject, name, negated]): ast.Expression => ({ type: "Test", subject, name, negated })),
        fc.tuple(string, list).map((args) => build.call("in_array", ...args)),
      ),
      list: fc.oneof(depth, stored.list, fc.array(string, { maxLength: 3 }).map(build.list), choice(list)),
    };
  });
}

function statements(dialect: ast.DialectName): Arbitrary<ast.Statement[]> {
  const { number, text: string, truth, list } = expressions(dialect);
  const value = fc.oneof(number, string);
  // Fenom has no named captures of its own.
  const captured = dialect === "fenom" ? variable("held") : index(build.reserved("capture"), "held");
  return fc.letrec<{ body: ast.Statement[]; statement: ast.Statement }>((tie) => ({
    body: fc.array(tie("statement"), { maxLength: 5, depthIdentifier: "statement" }),
    statement: fc.oneof(
      { depthSize: "small", depthIdentifier: "statement" },
      { weight: 4, arbitrary: text.map(build.text) },
      text.map((value): ast.Statement => ({ type: "Text", value, swallowed: "\n" })),
      text.map((value): ast.Statement => ({ type: "Verbatim", body: [build.text(value)] })),
      text.map(build.comment),
      { weight: 3, arbitrary: value.map(build.print) },
      string.map((value) => build.assign(variable("blank"), value)),
      tie("body").map((body) => build.capture(captured, body)),
      fc.constant(build.print(captured)),
      {
        weight: 2,
        arbitrary: fc
          .tuple(
            fc.array(fc.tuple(truth, tie("body")), { minLength: 1, maxLength: 2 }),
            fc.option(tie("body")),
          )
          .map(([tested, otherwise]) =>
            build.ifElse(
              ...tested.map(([test, body]) => build.branch(test, body)),
              ...(otherwise ? [build.branch(undefined, otherwise)] : []),
            ),
          ),
      },
      fc.tuple(list, tie("body"), fc.option(tie("body"))).map(([source, body, otherwise]): ast.Statement => ({
        type: "Foreach",
        source,
        item: variable("row"),
        bindings: [],
        body,
        ...(otherwise && { otherwise: build.branch(undefined, otherwise) }),
      })),
    ),
  })).body;
}

/** Leaves out what the dialect cannot write, and what its engine gets wrong. */
function printable(body: readonly ast.Statement[], dialect: ast.DialectName): readonly ast.Statement[] {
  const drop = (node: ast.Statement) => (unprintable(node, dialect) ? [] : undefined);
  return rewriteBody(body, {
    Print: drop,
    Assign: drop,
    If: drop,
    // Template Lite empties a capture before it runs the body.
    Capture: (node) => (some(node.body, ({ type }) => type === "Reserved") ? node.body : undefined),
    // Smarty 4 mixes up two nested loops that have the same item.
    Foreach(node, ancestors) {
      const item = variable(`row${ancestors.length}`);
      return drop(node) ?? { ...node, item, body: [...node.body, build.print(item)] };
    },
  });
}

export function templates(dialect: ast.DialectName): Arbitrary<ast.Template> {
  return statements(dialect).map((body) => ({
    type: "Template",
    name: "main.tpl",
    dialect,
    options: {},
    source: "",
    body: printable(body, dialect),
    diagnostics: [],
  }));
}
