import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { parse } from "../../src/parse/index.ts";
import { printAs } from "../../src/print/index.ts";
import { templates } from "../helpers/trees.ts";
import { canonical } from "./canonical.ts";

test.each(DIALECT_NAMES)("a generated tree, printed as %s, is read as the same tree", (dialect) => {
  fc.assert(
    fc.property(templates(dialect), (template) => {
      const { body } = parse(printAs(template, dialect), { dialect });
      expect(canonical(body)).toEqual(canonical(template.body));
    }),
    { seed: 1, numRuns: 300 },
  );
});
