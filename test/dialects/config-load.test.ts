import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { render } from "../../src/render/index.ts";

const DIALECTS = ["templatelite", "smarty2", "smarty"] as const;

describe("Template Lite", () => {
  const files = { "a.conf": 'a = "1"\nc = "3"\n', "b.conf": 'b = "2"\n' };

  test("a repaired fork replaces all values at each load", () => {
    const template = '{config_load file="a.conf"}[{#a#}]{config_load file="b.conf"}[{#a#}][{#b#}]';
    expect(render(template, { dialect: "templatelite", files, repaired: true })).toBe("[1][][2]");
  });

  test("var= loads that one value, as the manual says", () => {
    const template = '{config_load file="a.conf" var="c"}[{#a#}][{#c#}]';
    expect(render(template, { dialect: "templatelite", files })).toBe("[][3]");
  });
});

describe.each(DIALECTS)("%s", (dialect) => {
  const load = '{config_load file="a.conf"}';

  test("reads a long file of translations", () => {
    const lines = Array.from({ length: 4000 }, (_, index) => `key_${index} = "Translation ${index}"\r\n`);
    const files = { "a.conf": lines.join("") };
    expect(render(`${load}{#key_0#}, {#key_3999#}`, { dialect, files })).toBe(
      "Translation 0, Translation 3999",
    );
  });

  test("one render's loads leave no trace in the next", () => {
    const files = { "a.conf": 'a = "1"\n', "b.conf": 'a = "2"\n' };
    expect(render(`${load}{config_load file="b.conf"}{#a#}`, { dialect, files, repaired: true })).toBe("2");
    expect(render(`${load}{#a#}`, { dialect, files })).toBe("1");
  });

  test("an opaque render passes over a missing file", () => {
    expect(render(`${load}{#a#}`, { dialect, unknownPlugins: "opaque", config: { a: "given" } })).toBe(
      "given",
    );
  });

  test("keys are never looked up in JavaScript's prototypes", () => {
    const files = { "a.conf": '__proto__ = "p"\n' };
    expect(render(`${load}[{#__proto__#}][{#constructor#}]`, { dialect, files })).toBe("[p][]");
  });

  test("any content gives a result or a diagnostic", () => {
    const piece = fc.constantFrom(
      ...'a 1 = " \' """ \\ [ ] . # ; yes é'.split(" "),
      " ",
      "\n",
      "\r",
      "\ufeff",
    );
    const outcomeOf = (pieces: string[]): unknown => {
      try {
        return render(`${load}{#a#}`, { dialect, files: { "a.conf": pieces.join("") } });
      } catch (error) {
        return error instanceof TemplateError ? error.code : error;
      }
    };
    const isOrderly = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      expect(typeof outcomeOf(pieces)).toBe("string");
    });
    fc.assert(isOrderly, { seed: 1, numRuns: 200 });
  });
});
