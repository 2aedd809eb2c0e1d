import { toBool } from "../../php/convert.ts";
import { strip } from "../stock/text-modifiers.ts";
import { smartyTextformat } from "../stock/textformat.ts";
import { conventions } from "./conventions.ts";
import { wrapCharacters } from "./unicode-text.ts";

const textformat = smartyTextformat(conventions, {
  squeeze: strip("u"),
  wrap: wrapCharacters(75),
  isBlank: (paragraph) => !toBool(paragraph),
});

export const blocks = new Map([["textformat", textformat]]);
