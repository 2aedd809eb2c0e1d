import { expect, test } from "@jest/globals";
import fc from "fast-check";
import peggy from "peggy";
import { backEnd } from "../../scripts/peggy/back-end.ts";

type Parse = (input: string, options: object) => unknown;

/** Every kind of pattern that the back end writes, both where its value is read and where it is not. */
const GRAMMAR = String.raw`
  { function release() {} }
  Items = (List / Pair / Word / Other)*
  List = "[" items:Items|..2, ","| close:"]"? { return { items, close }; }
  Pair = key:$[a-b]+ &"=" . values:(@[0-1] "ab"i? / "é" &{ return key.length > 1; })|1..| { return [key, values]; }
  Word = "ab"i !"=" [^\x00-\x7f]* (("a" / "b") "0")?
  Other = !{ return false; } @$(![\],] .)
`;

async function generated(grammar: string): Promise<Parse> {
  const code = peggy.generate(grammar, { output: "source", plugins: [backEnd] });
  return ((await import(`data:text/javascript,${encodeURIComponent(code)}`)) as { parse: Parse }).parse;
}

function outcome(parse: Parse, input: string): string {
  try {
    return JSON.stringify(parse(input, {}));
  } catch (error) {
    return (error as Error).name;
  }
}

test("a parser gives what Peggy's own gives", async () => {
  const [ours, theirs] = [await generated(GRAMMAR), peggy.generate(GRAMMAR).parse];
  const inputs = fc.string({
    unit: fc.constantFrom(..."[ ] , = a b ab AB ab= 0 1 é".split(" ")),
    maxLength: 12,
  });
  fc.assert(
    fc.property(inputs, (input) => {
      expect(outcome(ours, input)).toBe(outcome(theirs, input));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(["Start = [é]", "Start = [a]i", "Start = n:. 'a'|n|"])("%s stops the build", async (grammar) => {
  await expect(generated(grammar)).rejects.toThrow(/A class must|not supported/);
});
