import type { LoopProperty, Template } from "../../ast/index.ts";
import { findAll } from "../../ast/walk.ts";
import { textToBytes } from "../../php/bytes.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { Evaluate, Frame } from "../state/frame.ts";
import type { LoopField, LoopRecord } from "../state/loop-record.ts";
import type { Scope } from "../state/scope.ts";
import type { Context } from "./context.ts";

type LoopKind = LoopProperty["loop"];
type Counters = Pick<LoopRecord, "iteration" | "total">;

/** An engine that keeps only the properties in use keeps these too, to work them out. */
const NEEDED_BY = new Map([
  ["first", ["index"]],
  ["last", ["iteration", "total"]],
  ["show", ["total"]],
]);

const DERIVED = new Map<string, (counters: Counters | undefined) => Value>([
  ["index", (counters) => (counters?.iteration ?? 0) - 1],
  ["first", (counters) => (counters?.iteration ?? 0) <= 1],
  ["last", (counters) => counters?.iteration === counters?.total],
  ["show", (counters) => (counters?.total ?? 0) > 0],
]);

/** Under which key a scope has a loop's record. */
export function loopKey(kind: LoopKind, name: string): string {
  return kind === "innermost" ? kind : `${kind} ${name}`;
}

export function compileLoopScope({ semantics }: Context): (frame: Frame) => Scope {
  return semantics.loops.scope === "page" ? (frame) => frame.run.variables : (frame) => frame.variables;
}

function findPropertiesRead(template: Template): ReadonlyMap<string, ReadonlySet<string>> {
  const read = new Map<string, Set<string>>();
  for (const { loop, name, property } of findAll(template, "LoopProperty")) {
    const properties = read.get(loopKey(loop, name)) ?? new Set();
    const needed = loop === "section" ? [] : (NEEDED_BY.get(property) ?? []);
    for (const each of [property, ...needed]) properties.add(each);
    read.set(loopKey(loop, name), properties);
  }
  return read;
}

/** The properties that a file reads, by the loop's key. */
export function propertiesRead(
  template: Template,
  { environment }: Context,
): ReadonlyMap<string, ReadonlySet<string>> {
  return environment.memo(findPropertiesRead, template, () => findPropertiesRead(template));
}

function propertiesOf(kind: LoopKind, { semantics, environment }: Context): readonly string[] {
  const { properties, repairedProperties = [] } = semantics.foreach;
  if (kind === "section") return semantics.section?.properties ?? [];
  if (kind === "item") return [...properties, "step"];
  return environment.repaired ? [...properties, ...repairedProperties] : properties;
}

export function compileLoopProperty(node: LoopProperty, context: Context): Evaluate {
  const { loop, name, property } = node;
  const { semantics, template, environment } = context;
  const key = loopKey(loop, name);
  const scopeOf = compileLoopScope(context);
  const derive =
    loop === "foreach" && semantics.foreach.derivesProperties ? DERIVED.get(property) : undefined;
  if (derive) return (frame) => derive(scopeOf(frame).loop(key));
  if (!propertiesOf(loop, context).includes(property)) return () => null;
  const field = property as LoopField;
  const isAlwaysKept = semantics.loops.scope === "page" || (loop === "section" && property === "index");
  const isKept = (record: LoopRecord): boolean =>
    record.template === template || propertiesRead(record.template, context).get(key)?.has(property) === true;
  const otherwise = node.orName ? textToBytes(name) : null;
  const warning =
    loop === "item" && environment.warnsOfUndefined && `Undefined property: $${name}@${property}`;
  return (frame) => {
    const record = scopeOf(frame).loop(key);
    const value = record && (isAlwaysKept || isKept(record)) ? record[field] : otherwise;
    if (value === null && warning) frame.run.warn(textToBytes(warning), true);
    return value;
  };
}

/** `$smarty.section` as a whole, for a name or a property that is computed. */
export function compileAllLoops(kind: "section" | "foreach", context: Context): Evaluate {
  const scopeOf = compileLoopScope(context);
  const prefix = loopKey(kind, "");
  const isStored = (field: string): boolean => kind === "section" || !DERIVED.has(field);
  const fields = propertiesOf(kind, context).filter(isStored) as LoopField[];
  return (frame) => {
    const loops = new PhpArray();
    for (const [key, record] of scopeOf(frame).ownLoops()) {
      if (!key.startsWith(prefix)) continue;
      const values = fields
        .map((field) => [field, record[field]] as const)
        .filter(([, value]) => value !== null);
      frame.php.spend("steps", fields.length);
      loops.set(textToBytes(key.slice(prefix.length)), PhpArray.of(values));
    }
    return loops;
  };
}
