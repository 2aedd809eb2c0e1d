import { BYTE_MEANINGS, type Features, meanings } from "../features.ts";

export const features: Features = {
  modifierMeanings: meanings(
    ["cat", "default", "replace", "indent", "count_paragraphs", "string_format", "nl2br", "regex_replace"],
    {
      upper: "strtoupper",
      lower: "strtolower",
      strip_tags: "tags_to_spaces",
      ...BYTE_MEANINGS,
    },
  ),
  tagMeanings: meanings(["cycle", "counter"]),
  replacesText: false,
  catTakesMany: false,
  hiddenFunctions: [],
  loopReferences: ["foreach"],
  serverVariables: ["SCRIPT_NAME"],
  loadsConfigOnce: false,
  joinsByModifier: true,
};
