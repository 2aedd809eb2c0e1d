import { BYTE_MEANINGS, type Features, meanings } from "../features.ts";

export const features: Features = {
  modifierMeanings: meanings(["cat", "default", "replace", "indent", "count_paragraphs"], {
    upper: "strtoupper",
    lower: "strtolower",
    capitalize: "ucwords",
    string_format: "sprintf",
    regex_replace: "regex_replace",
    ...BYTE_MEANINGS,
  }),
  tagMeanings: meanings(["cycle"]),
  replacesText: false,
  catTakesMany: false,
  hiddenFunctions: [],
  loopReferences: [],
  serverVariables: [],
  loadsConfigOnce: true,
};
