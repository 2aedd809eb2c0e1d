import { expect, test } from "@jest/globals";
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
