import { describe, expect, test } from "@jest/globals";
import { loadCorpus } from "../../corpus/load.ts";
import { DIALECT_NAMES, type Template } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import { parse } from "../../src/parse/index.ts";
import { Patcher } from "../../src/print/patcher.ts";
import { print } from "../../src/print/reprint.ts";
import { printerFor } from "../../src/print/targets.ts";

const corpus = loadCorpus().filter(({ output }) => output !== undefined);

/** `print` sees that nothing has changed, and stops. This puts the source together from the tree's ranges. */
function fromRanges(template: Template): string {
  const printer = () => printerFor(template.dialect, template.options, template.source);
  return new Patcher(template, printer(), printer(), true).template(template);
}

function strayRanges({ body }: Template): string[] {
  const stray: string[] = [];
  walk(body, ({ type, range }, ancestors) => {
    const outer = ancestors.findLast((node) => node.range)?.range;
    if (range && outer && (range.start < outer.start || range.end > outer.end)) stray.push(type);
  });
  return stray;
}

describe.each(DIALECT_NAMES)("every %s case of the corpus", (dialect) => {
  const parsed = corpus
    .filter((each) => each.dialect === dialect)
    .map(({ name, template, options }) => parse(template, { ...options, dialect, name }));
  const failing = (holds: (template: Template) => boolean) =>
    parsed.filter((template) => !holds(template)).map(({ name }) => name);

  test("prints back as it was, even after a trip through JSON", () => {
    expect(parsed.length).toBeGreaterThan(100);
    expect(failing((tree) => print(JSON.parse(JSON.stringify(tree)) as Template) === tree.source)).toEqual(
      [],
    );
  });

  test("has every byte in a node", () => {
    expect(failing((tree) => fromRanges(tree) === tree.source)).toEqual([]);
  });

  test("has each node within its parent", () => {
    expect(failing((tree) => strayRanges(tree).length === 0)).toEqual([]);
  });
});
