import { parse } from "../generated/templatelite.js";
import { swallowAfterCode, swallowAfterEmptyTags } from "../line-breaks.ts";
import type { Language } from "../reader.ts";
import { inspect } from "./inspect.ts";
import { createScanner } from "./scanner.ts";

export const templatelite: Language = {
  read: parse,
  createScanner,
  inspect,
  shapeText(context) {
    swallowAfterEmptyTags(context);
    swallowAfterCode(context);
  },
};
