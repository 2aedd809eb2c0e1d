import { evaluations } from "./application/evaluations.ts";
import { mappings } from "./application/mappings.ts";
import { phpBlocks } from "./application/php-blocks.ts";
import { applicationPlugins } from "./application/plugins.ts";
import type { Codemod } from "./codemod.ts";
import { arithmetic } from "./expressions/arithmetic.ts";
import { bareWords } from "./expressions/bare-words.ts";
import { comparisons } from "./expressions/comparisons.ts";
import { keys } from "./expressions/keys.ts";
import { members } from "./expressions/members.ts";
import { operators } from "./expressions/operators.ts";
import { reservedVariable } from "./expressions/reserved-variable.ts";
import { tests } from "./expressions/tests.ts";
import { countingLoops } from "./loops/counting-loops.ts";
import { foreachSources } from "./loops/foreach-sources.ts";
import { foreachVariables } from "./loops/foreach-variables.ts";
import { jumps } from "./loops/jumps.ts";
import { loopProperties } from "./loops/loop-properties.ts";
import { sections } from "./loops/sections.ts";
import { byReference } from "./plugins/by-reference.ts";
import { arrayMarks } from "./lowering/array-marks.ts";
import { handBacks } from "./lowering/hand-backs.ts";
import { layouts } from "./lowering/layouts.ts";
import { macroIncludes } from "./lowering/macro-includes.ts";
import { oldCode } from "./lowering/old-code.ts";
import { plainLoops } from "./lowering/plain-loops.ts";
import { plainValues } from "./lowering/plain-values.ts";
import { shorterForms } from "./lowering/shorter-forms.ts";
import { cycles } from "./plugins/cycles.ts";
import { math } from "./plugins/math.ts";
import { modifiers } from "./plugins/modifiers.ts";
import { stockTags } from "./plugins/stock-tags.ts";
import { assignments } from "./statements/assignments.ts";
import { captures } from "./statements/captures.ts";
import { refusals } from "./statements/refusals.ts";
import { switches } from "./statements/switches.ts";
import { temporaries } from "./statements/temporaries.ts";
import { wrappers } from "./statements/wrappers.ts";
import { blockEdges } from "./templates/block-edges.ts";
import { childBlocks } from "./templates/child-blocks.ts";
import { childSetup } from "./templates/child-setup.ts";
import { includes } from "./templates/includes.ts";
import { inheritance } from "./templates/inheritance.ts";
import { macros } from "./templates/macros.ts";
import { sharedVariables } from "./templates/shared-variables.ts";

/** Where the target would read the tree in another way. The order matters, as the comments say. */
export const MEANING_CODEMODS: readonly Codemod[] = [
  // This asks the tree as it was read.
  blockEdges,
  // These bring in text of other templates, which has to be converted with the rest.
  layouts,
  macroIncludes,
  oldCode,
  // From here on, no plugin of the application has a stock plugin's name.
  applicationPlugins,
  evaluations,
  phpBlocks,
  // These write conditions and calls as the source means them, so they come before those are converted.
  switches,
  tests,
  byReference,
  // From here on, a modifier's name is the target's.
  modifiers,
  keys,
  members,
  bareWords,
  reservedVariable,
  comparisons,
  arithmetic,
  // What these write is already safe in the target's PHP.
  math,
  cycles,
  stockTags,
  jumps,
  foreachSources,
  foreachVariables,
  sections,
  countingLoops,
  loopProperties,
  handBacks,
  sharedVariables,
  includes,
  macros,
  inheritance,
  childBlocks,
  childSetup,
  // A mapping is written in the target's dialect, so only its spelling may change.
  mappings,
  wrappers,
  captures,
  assignments,
  // Whatever the others wrote, these put into the few words of an engine without expressions.
  plainValues,
  plainLoops,
  shorterForms,
  arrayMarks,
];

/** Where the target cannot write the tree at all. Most templates need none of these. */
export const SPELLING_CODEMODS: readonly Codemod[] = [operators, temporaries, refusals];
