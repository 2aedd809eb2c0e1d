import type { DialectName, EngineOptions } from "../ast/index.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { PROFILES } from "../dialects/index.ts";
import { guessDelimiters } from "./detect/delimiters.ts";
import { MARKS, tagsOf } from "./detect/marks.ts";
import { parse } from "./index.ts";

export interface Guess {
  readonly dialect: DialectName;
  /** The dialects that the sources do not tell apart, the likeliest first, whatever was known. */
  readonly candidates: readonly DialectName[];
  /** Those that plainly could not run the sources. */
  readonly ruledOut: readonly DialectName[];
  /** Only what was not known, and is not the engine's default. */
  readonly options: Pick<EngineOptions, "delimiters" | "reservedName">;
  /** What speaks for the dialect, in a few words each. */
  readonly evidence: readonly string[];
}

/** What speaks against a dialect: files that it cannot run, and forms that would be odd in it. */
interface Objections {
  readonly dialect: DialectName;
  readonly failures: Set<number>;
  oddities: number;
}

const ODDITIES_PER_FAILURE = 3;
/** Real sites ship a few broken files, and leftovers from an earlier engine. */
const SHARE_OF_LEFTOVERS = 0.1;
const CHARACTERS_TO_PARSE = 300_000;
const MARKS_TO_SHOW = 2;

/** Smarty 3 reads nearly all of Smarty 2. A site of this size that uses nothing newer is the older one. */
const FILES_THAT_SHOW_AGE = 20;
const NEWER_FIRST: readonly DialectName[] = ["smarty", "fenom", "smarty2", "templatelite"];
const OLDER_FIRST: readonly DialectName[] = ["smarty2", "smarty", "templatelite", "fenom"];

const RESERVED_MEMBER = /\$(\w+)[.[](get|post|cookie|session|server|env|capture|const|section|now)\b/gi;

const weight = ({ failures, oddities }: Objections): number =>
  failures.size * ODDITIES_PER_FAILURE + oddities;

const inFiles = (count: number): string => `in ${count} ${count === 1 ? "file" : "files"}`;

function leaders(all: readonly Objections[]): Objections[] {
  const least = Math.min(...all.map(weight));
  return all
    .filter((each) => weight(each) < least + ODDITIES_PER_FAILURE)
    .sort((first, second) => weight(first) - weight(second));
}

/** The variable that is used as Template Lite's reserved one is, if `$templatelite` itself never is. */
function guessReservedName(tags: readonly string[]): string | undefined {
  const membersOf = new Map<string, Set<string>>();
  for (const text of tags)
    for (const [, name = "", member = ""] of text.matchAll(RESERVED_MEMBER))
      membersOf.set(name, (membersOf.get(name) ?? new Set<string>()).add(member.toLowerCase()));
  if (membersOf.has(PROFILES.templatelite.syntax.reservedName)) return undefined;
  // An application's own `$request` has `get` and `post` too, but no constants.
  const [renamed = "smarty"] =
    [...membersOf].find(([, members]) => members.size > 1 && members.has("const")) ?? [];
  if (renamed !== "smarty") return renamed;
  // In a few files it is only a leftover of a move from Smarty, which has printed nothing since.
  const users = tags.filter((text) => text.includes("$smarty.")).length;
  return users > Math.max(1, tags.length * SHARE_OF_LEFTOVERS) ? renamed : undefined;
}

function objectByParsing(objections: Objections, sources: readonly string[], options: EngineOptions): void {
  let budget = CHARACTERS_TO_PARSE;
  sources.forEach((source, file) => {
    if (source.length > budget) return;
    budget -= source.length;
    try {
      const { diagnostics } = parse(source, { ...options, dialect: objections.dialect });
      if (diagnostics.some(({ severity }) => severity !== "note")) objections.oddities++;
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      objections.failures.add(file);
    }
  });
}

/** Works out from templates alone which engine they were written for, and how it is set up. */
export function guessEngine(
  sources: readonly string[],
  { dialect: stated, ...known }: EngineOptions & { readonly dialect?: DialectName | undefined } = {},
): Guess {
  const mayHaveOwn = !stated || PROFILES[stated].syntax.hasCustomDelimiters;
  const guessed = known.delimiters || !mayHaveOwn ? undefined : guessDelimiters(sources);
  const delimiters = known.delimiters ?? guessed ?? ["{", "}"];
  const tags = sources.map((source) => tagsOf(source, delimiters));
  const reservedName = known.reservedName ?? guessReservedName(tags);
  const isRenamed = reservedName !== undefined && !["smarty", "templatelite"].includes(reservedName);
  const found = MARKS.map((mark) => ({
    ...mark,
    files: tags.flatMap((text, file) => (mark.pattern.test(text) ? [file] : [])),
  })).filter(({ files }) => files.length > 0);

  const all = (sources.length < FILES_THAT_SHOW_AGE ? NEWER_FIRST : OLDER_FIRST).map((dialect) => {
    const objections: Objections = { dialect, failures: new Set(), oddities: 0 };
    for (const { usualIn, possibleIn, files } of found) {
      if (possibleIn?.includes(dialect)) objections.oddities += files.length;
      else if (!usualIn.includes(dialect)) for (const file of files) objections.failures.add(file);
    }
    if (delimiters.join("") !== "{}" && !PROFILES[dialect].syntax.hasCustomDelimiters)
      sources.forEach((_, file) => objections.failures.add(file));
    if (isRenamed && dialect !== "templatelite") objections.oddities += sources.length * ODDITIES_PER_FAILURE;
    return objections;
  });

  // Parsing costs more than all of the above, so it only settles what the marks leave open.
  const open = leaders(all);
  const fewest = Math.min(...open.map(({ failures }) => failures.size));
  if (!stated && open.length > 1)
    for (const each of open) objectByParsing(each, sources, { ...known, delimiters });
  const best = leaders(all.filter((each) => open.includes(each)));
  const dialect = stated ?? best[0]?.dialect ?? "smarty";
  const isRuledOut = (each: Objections): boolean =>
    !best.includes(each) && each.failures.size - fewest > sources.length * SHARE_OF_LEFTOVERS;

  const ownName = dialect === "templatelite" && !known.reservedName ? reservedName : undefined;
  const evidence = found
    .filter(({ usualIn }) => usualIn.includes(dialect))
    .slice(0, MARKS_TO_SHOW)
    .map(({ label, files }) => `${label} ${inFiles(files.length)}`);
  if (guessed) evidence.push(`tags stand in ${guessed.join(" ")}`);
  if (ownName) evidence.push(`$${ownName} is used as the reserved variable`);
  return {
    dialect,
    candidates: best.map((each) => each.dialect),
    ruledOut: all.filter(isRuledOut).map((each) => each.dialect),
    options: { ...(guessed && { delimiters: guessed }), ...(ownName && { reservedName: ownName }) },
    evidence,
  };
}
