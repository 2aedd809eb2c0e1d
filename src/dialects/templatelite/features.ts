import { type Features, meanings } from "../features.ts";

export const features: Features = {
  modifierMeanings: meanings(["cat", "default", "replace", "indent", "count_paragraphs"], {
    upper: "strtoupper",
    lower: "strtolower",
    capitalize: "ucwords",
    string_format: "sprintf",
    strip: "strip_bytes",
    spacify: "spacify_bytes",
    regex_replace: "regex_replace",
  }),
  tagMeanings: meanings(["cycle"]),
  replacesText: false,
  loopReferences: [],
  serverVariables: [],
  loadsConfigOnce: true,
};
