import type { DialectName, EngineOptions } from "../ast/index.ts";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { decode } from "../php/bytes.ts";
import type { Application } from "./application.ts";
import { type Clue, type EngineClues, findEngineClues } from "./engine-clues.ts";
import { refuse } from "./errors.ts";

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

/** Works out the dialect and the engine's options from the application around the templates. */
export function detectEngine(
  contents: readonly Uint8Array[],
  application: Application | undefined,
  stated: Stated,
): Verdict {
  const clues = application ? findEngineClues(application) : { dialects: [], settings: [] };
  const adopted = applicationOptions(clues, stated.options, contents.map(decode));
  const dialect =
    stated.dialect ?? clues.dialects[0]?.value ?? refuse(wrongCall, `Name the dialect with ${stated.flag}.`);
  const options = adopted.reduce((all, { value }) => ({ ...value, ...all }), stated.options);
  return { dialect, options, isSure: true, evidence: adopted.map(({ evidence }) => evidence), doubts: [] };
}
