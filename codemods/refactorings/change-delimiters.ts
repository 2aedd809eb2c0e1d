import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { print } from "../../src/print/reprint.ts";
import { warnOfEvaluatedSource } from "./out-of-reach.ts";
import type { Refactoring } from "./refactoring.ts";

export const changeDelimiters: Refactoring = {
  name: "change-delimiters",
  summary: "Writes every tag with other delimiters.",
  reason:
    "Text that would become a tag is escaped. `{ldelim}` gives way to the text that it printed. Source that " +
    "reaches `{eval}` from elsewhere cannot be changed, and gets a warning.",
  dialects: DIALECT_NAMES.filter((name) => PROFILES[name].syntax.hasCustomDelimiters),
  takes: "newDelimiters",
  example: {
    dialect: "smarty2",
    options: {},
    newDelimiters: ["<{", "}>"],
    before: "{if $dark}body {ldelim} color: white {rdelim}{/if}",
    after: "<{if $dark}>body { color: white }<{/if}>",
  },
  prepare({ options: { delimiters: [oldLeft] = ["{"] }, newDelimiters: delimiters = ["{", "}"] }) {
    const [left, right] = delimiters;
    return {
      apply(conversion) {
        warnOfEvaluatedSource(conversion, "the old delimiters");
        return print(conversion.template, { delimiters });
      },
      siteChange: {
        instruction: `Set the engine's left delimiter to ${left} and its right delimiter to ${right}.`,
        concerns: (source) => source.includes(oldLeft) || source.includes(left),
        options: { delimiters },
      },
    };
  },
};
