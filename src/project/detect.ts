import type { DialectName, EngineOptions } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import { type Guess, guessEngine } from "../parse/detect.ts";
import { decode } from "../php/bytes.ts";
import type { Application } from "./application.ts";
import { type Clue, type EngineClues, findEngineClues } from "./engine-clues.ts";
import { sampleOf } from "./extensions.ts";
import { listed } from "./wording.ts";

const FILES_TO_SAMPLE = 400;
const BYTES_TO_SAMPLE = 128 * 1024;

/** What the user has said. It always wins. */
export interface Stated {
  readonly dialect?: DialectName | undefined;
  /** The flag that names the dialect in this command. */
  readonly flag: string;
  readonly options: EngineOptions;
}

export interface Verdict {
  readonly dialect: DialectName;
  readonly options: EngineOptions;
  /** Whether the dialect is more than a guess. */
  readonly isSure: boolean;
  /** Why, in a few words each. */
  readonly evidence: readonly string[];
  /** Sentences, each of which names the flag that settles the matter. */
  readonly doubts: readonly string[];
}

/** The options that the application's PHP sets, unless it sets one in two ways. */
function applicationOptions(
  { settings }: EngineClues,
  stated: EngineOptions,
  sources: readonly string[],
): Clue<EngineOptions>[] {
  const keyOf = ({ value }: Clue<EngineOptions>): string => Object.keys(value).join();
  // Some sites change the delimiters for a few templates only, such as mails or scripts.
  const fits = ({ value: { delimiters } }: Clue<EngineOptions>): boolean =>
    !delimiters || 2 * sources.filter((source) => source.includes(delimiters[0])).length >= sources.length;
  const open = settings.filter((clue) => !Object.hasOwn(stated, keyOf(clue)) && fits(clue));
  return open.filter((clue) => {
    const rivals = open.filter((other) => keyOf(other) === keyOf(clue));
    return (
      rivals[0] === clue && rivals.every(({ value }) => JSON.stringify(value) === JSON.stringify(clue.value))
    );
  });
}

function merged(clues: readonly Clue<EngineOptions>[], stated: EngineOptions): EngineOptions {
  return clues.reduce((all, { value }) => ({ ...value, ...all }), stated);
}

const titleOf = (dialect: DialectName): string => PROFILES[dialect].title;

/** An application may hold several engines, and keep an old one that its templates have outgrown. */
function engineInUse({ dialects }: EngineClues, { candidates, ruledOut }: Guess): Clue<DialectName>[] {
  const possible = dialects.filter(({ value }) => !ruledOut.includes(value));
  const likely = possible.filter(({ value }) => candidates.includes(value));
  const clues = likely.length > 0 ? likely : possible;
  return clues.filter((clue) => clue === clues.find(({ value }) => value === clue.value));
}

function dialectDoubts({ dialect, flag }: Stated, guess: Guess, open: readonly DialectName[]): string[] {
  if (dialect && guess.ruledOut.includes(dialect)) {
    const likely = listed(guess.candidates.map(titleOf), 3, "or");
    return [`The templates look like ${likely}, not ${titleOf(dialect)}. Check ${flag}.`];
  }
  if (open.length < 2) return [];
  const others = listed(open.slice(1).map(titleOf), 3, "or");
  return [`The templates could also be ${others}, which may print them differently. ${flag} settles it.`];
}

/** Works out the dialect and the engine's options from the templates and the application around them. */
export function detectEngine(
  contents: readonly Uint8Array[],
  application: Application | undefined,
  stated: Stated,
): Verdict {
  const sources = sampleOf(contents, FILES_TO_SAMPLE).map((bytes) =>
    decode(bytes.subarray(0, BYTES_TO_SAMPLE)),
  );
  const clues: EngineClues = application ? findEngineClues(application) : { dialects: [], settings: [] };
  const adopted = applicationOptions(clues, stated.options, sources);
  const known = merged(adopted, stated.options);
  const unaided = guessEngine(sources, { ...known, dialect: stated.dialect });
  const engines = engineInUse(clues, unaided);
  const named = stated.dialect ? [stated.dialect] : engines.map(({ value }) => value);
  const open = named.length > 0 ? named : unaided.candidates;
  const [dialect = unaided.dialect] = open;
  const guess = dialect === unaided.dialect ? unaided : guessEngine(sources, { ...known, dialect });
  const engine = engines.find(({ value }) => value === dialect);

  const { reservedName } = guess.options;
  const doubts = dialectDoubts(stated, unaided, open);
  if (reservedName)
    doubts.push(
      `$${reservedName} is taken as the reserved variable, though no PHP was found that renames it. ` +
        `If it is an ordinary one, pass --reserved-name ${PROFILES[dialect].syntax.reservedName}.`,
    );
  if (clues.fork && dialect === "templatelite" && stated.options.repaired === undefined)
    doubts.push(
      `${clues.fork.evidence} is a fork (${clues.fork.value}). If \`$a.$key\` and a second config_load work in it, pass --repaired.`,
    );
  // A stock engine's own name for the variable settles the matter, but is not worth a word.
  const telling = adopted.filter(
    ({ value }) => value.reservedName !== PROFILES.templatelite.syntax.reservedName,
  );
  return {
    dialect,
    options: { ...guess.options, ...merged(telling, stated.options) },
    isSure: open.length === 1,
    evidence: [
      ...[...(engine ? [engine] : []), ...telling].map(({ evidence }) => evidence),
      ...guess.evidence,
    ],
    doubts,
  };
}
