import { loadCorpus } from "../../corpus/load.ts";
import * as build from "../../src/ast/build.ts";
import { RewritableTree } from "../../src/ast/rewritable-tree.ts";
import { type Rewriter, rewrite } from "../../src/ast/walk.ts";
import { parse } from "../../src/parse/index.ts";

// Some handle a type that an earlier one brings in, and statements are dropped and doubled on the way.
const REWRITERS: Rewriter[] = [
  { Comment: () => [] },
  { Variable: (node) => (node.name.length % 2 ? build.conditional(node, node, node) : undefined) },
  { Conditional: (node, ancestors) => (ancestors.at(-1)?.type === "Print" ? node.test : undefined) },
  { Text: (node) => [node, build.print(build.variable("added"))] },
  { Print: (node, ancestors) => (ancestors.length > 2 ? [] : node) },
];

test("gives the trees that `rewrite` gives, one rewriter after another", () => {
  const pages = loadCorpus().filter(({ topic, output }) => topic === "pages" && output !== undefined);
  let replacements = 0;
  for (const { template, dialect, options } of pages) {
    let expected = parse(template, { dialect, ...options });
    const tree = new RewritableTree(expected, {
      onHandled: (_, replacement) => replacement && replacements++,
      onGrown: () => undefined,
    });
    for (const rewriter of REWRITERS) {
      tree.rewrite(rewriter);
      expected = rewrite(expected, rewriter);
    }
    expect(tree.template).toEqual(expected);
  }
  expect(replacements).toBeGreaterThan(pages.length);
});
