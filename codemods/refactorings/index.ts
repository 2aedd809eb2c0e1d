import { changeDelimiters } from "./change-delimiters.ts";
import { commaJoinsToDots } from "./comma-joins-to-dots.ts";
import type { Refactoring } from "./refactoring.ts";
import { renameModifier } from "./rename-modifier.ts";
import { renameTag } from "./rename-tag.ts";
import { renameVariable } from "./rename-variable.ts";
import { reservedBracketsToDots } from "./reserved-brackets-to-dots.ts";
import { smartyToTemplatelite, templateliteToSmarty } from "./reserved-name.ts";
import { sectionToForeach } from "./section-to-foreach.ts";

/** In the order of `--list`. */
export const REFACTORINGS: readonly Refactoring[] = [
  smartyToTemplatelite,
  templateliteToSmarty,
  commaJoinsToDots,
  reservedBracketsToDots,
  sectionToForeach,
  changeDelimiters,
  renameVariable,
  renameModifier,
  renameTag,
];
