import { expect, test } from "@jest/globals";
import { ENTRY } from "../../corpus/load.ts";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { inputFor } from "./inputs.ts";
import { outcomesOf, STAGES } from "./stages.ts";

const INPUTS = 1500;

test("mutated templates give a result or a diagnostic", async () => {
  const faults: string[] = [];
  const passed = new Set<string>();
  for (let number = 0; number < INPUTS; number++) {
    const input = inputFor("test", number);
    for await (const [stage, outcome] of outcomesOf(input)) {
      if (outcome === "result") passed.add(stage);
      else if (outcome !== "diagnostic") faults.push(`${stage} ${JSON.stringify(input.text)}: ${outcome}`);
    }
  }
  expect(faults).toEqual([]);
  expect(passed).toEqual(new Set(Object.keys(STAGES)));
});

// One small template for each kind of fault that a long run has found.
test.each([["an octal number with a 9", "{if $a == 09}{/if}"]])("%s", async (_kind, text) => {
  const base = { ...inputFor("test", 0), file: ENTRY, text, verifies: true };
  const origin = { name: "", topic: "", dialect: base.dialect, template: text };
  for (const dialect of DIALECT_NAMES) {
    for (const to of DIALECT_NAMES.filter((name) => name !== dialect)) {
      for await (const [, outcome] of outcomesOf({ ...base, origin, dialect, to }))
        expect(["result", "diagnostic"]).toContain(outcome);
    }
  }
});
