import type { Attribute } from "../../ast/index.ts";
import { textToBytes } from "../../php/bytes.ts";
import { PhpArray } from "../../php/value.ts";
import type { Frame } from "../state/frame.ts";
import type { Scope } from "../state/scope.ts";
import type { Context } from "./context.ts";

/** Attributes as a plugin gets them: by name, or under 0, 1, 2… if they have none. */
export function compileAttributes(
  attributes: readonly Attribute[],
  context: Context,
): (frame: Frame) => PhpArray {
  let position = 0;
  const parts = attributes.map(({ name, value }) => ({
    key: name === undefined ? position++ : textToBytes(name),
    compute: context.expression(value),
  }));
  return (frame) => {
    const values = new PhpArray();
    for (const { key, compute } of parts) values.set(key, frame.run.hold(compute(frame)));
    return values;
  };
}

export function defineAll(values: PhpArray, scope: Scope): void {
  for (const [name, value] of values.entries) scope.set(String(name), value);
}
