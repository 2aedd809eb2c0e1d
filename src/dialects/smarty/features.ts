import { type Features, meanings } from "../features.ts";

export const features: Features = {
  // `strip_tags` is not Smarty 2's: in 4.3 it turns "0" into "".
  modifierMeanings: meanings([
    "cat",
    "default",
    "indent",
    "count_paragraphs",
    "string_format",
    "nl2br",
    "regex_replace",
  ]),
  tagMeanings: meanings(["cycle", "counter"]),
  replacesText: false,
  catTakesMany: true,
  hiddenFunctions: ["strip_tags", "wordwrap"],
  loopReferences: ["item", "foreach"],
  serverVariables: ["SCRIPT_NAME"],
  loadsConfigOnce: false,
};
