import { type Features, meanings } from "../features.ts";

export const features: Features = {
  modifierMeanings: meanings([], {
    upper: "strtoupper",
    up: "strtoupper",
    lower: "strtolower",
    low: "strtolower",
  }),
  tagMeanings: meanings([]),
  replacesText: true,
  catTakesMany: false,
  hiddenFunctions: [],
  loopReferences: ["innermost"],
  serverVariables: [],
  loadsConfigOnce: false,
};
