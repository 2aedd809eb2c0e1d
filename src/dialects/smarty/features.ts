import { type Features, meanings } from "../features.ts";

export const features: Features = {
  modifierMeanings: meanings(
    ["cat", "default", "indent", "count_paragraphs", "string_format", "nl2br", "regex_replace"],
    { strip_tags: "tags_to_spaces" },
  ),
  tagMeanings: meanings(["cycle", "counter"]),
  replacesText: false,
  catTakesMany: true,
  hiddenFunctions: ["strip_tags", "wordwrap"],
  loopReferences: ["item", "foreach"],
  serverVariables: ["SCRIPT_NAME"],
  loadsConfigOnce: false,
};
