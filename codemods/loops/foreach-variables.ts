import { inputNames } from "../../src/analysis/facets.ts";
import * as build from "../../src/ast/build.ts";
import type { Foreach, Include, Node, Statement, Variable } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { contains, isLoop } from "./loop-nodes.ts";

/** A place that may read variables, with the loops around it from the outside in. */
interface Reader {
  readonly node: Variable | Include;
  readonly loops: readonly Node[];
}

function variablesOf(loop: Node): Variable[] {
  return loop.type === "Foreach" ? [loop.key, loop.item].filter((node) => node?.type === "Variable") : [];
}

function readersOf({ template }: Conversion): Map<string, Reader[]> {
  const readers = new Map<string, Reader[]>();
  walk(template, (node, ancestors) => {
    if (node.type !== "Variable" && node.type !== "Include") return;
    const name = node.type === "Variable" ? node.name : "";
    if (!readers.has(name)) readers.set(name, []);
    readers.get(name)?.push({ node, loops: ancestors.filter(isLoop) });
  });
  return readers;
}

function seesLeftover({ node, loops }: Reader, name: string, loop: Foreach): boolean {
  if (contains(loop.range, node.range)) return false;
  const binder = loops.findLast(
    (around) =>
      variablesOf(around).some((bound) => bound.name === name) &&
      !(around.type === "Foreach" && contains(around.source.range, node.range)),
  );
  if (binder && !contains(binder.range, loop.range)) return false;
  if ((node.range?.start ?? 0) >= (loop.range?.end ?? 0)) return true;
  // An earlier tag runs again on the next pass of a loop around both, unless that pass assigns the name anew.
  return loops.slice(binder ? loops.indexOf(binder) + 1 : 0).some(({ range }) => contains(range, loop.range));
}

function readsIn({ node }: Reader, name: string, { site, template }: Conversion): boolean {
  if (node.type !== "Include") return true;
  if (node.attributes.some((attribute) => attribute.name === name)) return false;
  const file = site.resolve(node.file, template.name);
  return site.has(inputNames, name, file === undefined ? site.all : site.below(file));
}

function restoring(loop: Foreach, variables: readonly Variable[], conversion: Conversion): Statement[] {
  const saved = variables.map(
    ({ name }) => [build.variable(name), conversion.newVariable(`outer_${name}`)] as const,
  );
  return [
    ...saved.map(([variable, copy]) => build.assign(copy, variable)),
    loop,
    ...saved.map(([variable, copy]) =>
      build.assign(variable, { type: "Fallback", when: "unset", value: copy, fallback: variable }),
    ),
  ];
}

function keeping(loop: Foreach, variables: readonly Variable[], conversion: Conversion): Foreach {
  return variables.reduce((changed, variable) => {
    const own = conversion.newVariable(`each_${variable.name}`);
    const body = [build.assign(build.variable(variable.name), own), ...changed.body];
    return { ...changed, [variable === loop.key ? "key" : "item"]: own, body };
  }, loop);
}

export const foreachVariables: Codemod = {
  name: "foreach-variables",
  reason:
    "After a loop, Smarty 3 and later give the item and the key their old values back; the others leave the " +
    "last ones. That matters only where they are read again.",
  example: {
    from: "smarty2",
    to: "smarty",
    before: "{foreach from=$rows item=row}.{/foreach}{$row}",
    after: "{foreach $rows as $each_row}{$row = $each_row}.{/foreach}{$row}",
  },
  rewriter(conversion) {
    const restores = conversion.source.semantics.foreach.restoresVariables;
    if (restores === conversion.target.semantics.foreach.restoresVariables) return undefined;
    let readers: Map<string, Reader[]> | undefined;
    return {
      Foreach(loop) {
        const readAgain = variablesOf(loop).filter(({ name }) => {
          readers ??= readersOf(conversion);
          return [...(readers.get(name) ?? []), ...(readers.get("") ?? [])].some(
            (reader) => seesLeftover(reader, name, loop) && readsIn(reader, name, conversion),
          );
        });
        if (readAgain.length === 0) return undefined;
        return restores ? restoring(loop, readAgain, conversion) : keeping(loop, readAgain, conversion);
      },
    };
  },
};
