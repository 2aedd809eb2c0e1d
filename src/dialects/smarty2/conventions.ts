import { looseEquals } from "../../php/operators.ts";
import { type Conventions, escapeAroundEntities, warn } from "../stock/conventions.ts";
import { smartyTimestamp } from "../stock/dates.ts";

export const conventions: Conventions = {
  complain: warn,
  same: looseEquals,
  escape: escapeAroundEntities,
  arrayAttributes: "refused",
  timestamp: smartyTimestamp,
};
