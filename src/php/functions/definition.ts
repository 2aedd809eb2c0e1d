import type { Bytes } from "../bytes.ts";
import type { PhpNumber } from "../integer.ts";
import type { PhpRuntime } from "../runtime.ts";
import { type Integer, type PhpArray, PhpFloat, type Value } from "../value.ts";

/** What a body receives for each type of parameter. `long` is `int` for the few that need all 64 bits. */
export interface ArgumentTypes {
  string: Bytes;
  int: number;
  long: Integer;
  float: number;
  number: PhpNumber;
  bool: boolean;
  array: PhpArray;
  mixed: Value;
}

export type ParameterType = keyof ArgumentTypes;

/** `int?` may be left out. `int|null?` may also be null on PHP 8, which means the same. `...int` takes the rest. */
export type Parameter =
  ParameterType | `${ParameterType}?` | `${ParameterType}|null?` | `...${ParameterType}`;

export type TypeName = Exclude<ParameterType, "long" | "number">;

type TypeOf<Declared> = {
  [Type in ParameterType]: Declared extends `${"..." | ""}${Type}${"|null?" | "?" | ""}`
    ? ArgumentTypes[Type]
    : never;
}[ParameterType];

type Arguments<List> = List extends readonly [infer First, ...infer Others]
  ? First extends `...${string}`
    ? TypeOf<First>[]
    : [TypeOf<First> | (First extends `${string}?` ? undefined : never), ...Arguments<Others>]
  : [];

/** Stores a new value in the variable that was passed by reference. */
export type Assign = (value: Value) => void;

interface Traits {
  /** The index of the parameter that is passed by reference. */
  readonly reference?: number;
  /** It can print, or read the clock. */
  readonly isImpure?: boolean;
  /** It at most scans its text, so a loop may call it often on a long one. */
  readonly isQuick?: boolean;
  /** PHP also takes arrays where the declaration has scalars, but the body does not. */
  readonly hasArrayForm?: boolean;
}

export interface Definition extends Traits {
  readonly parameters: readonly Parameter[];
  readonly returns: TypeName;
  readonly body: (args: never, php: PhpRuntime, assign: Assign) => Value;
}

export type Definitions = Readonly<Record<string, Definition>>;

export const QUICK: Traits = { isQuick: true };

/** Declares a PHP function. Its body gets arguments that are already counted, checked and converted. */
export function define<const List extends readonly Parameter[]>(
  parameters: List,
  returns: TypeName,
  body: (args: Arguments<List>, php: PhpRuntime, assign: Assign) => Value,
  traits: Traits = {},
): Definition {
  return { parameters, returns, body, ...traits };
}

export function textFunction(transform: (text: Bytes, php: PhpRuntime) => Value): Definition {
  return define(["string"], "string", ([text], php) => transform(text, php));
}

export function floatFunction(calculate: (value: number) => number): Definition {
  return define(["float"], "float", ([value]) => new PhpFloat(calculate(value)));
}
