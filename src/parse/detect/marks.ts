import type { DialectName } from "../../ast/index.ts";
import { escapeRegExp } from "../../escape-regexp.ts";
import { forwardSearch } from "../search.ts";
import type { Delimiters } from "./delimiters.ts";

/** A form that not every dialect has. */
interface Mark {
  readonly label: string;
  /** Matches in the result of `tagsOf`, where a line is a tag. */
  readonly pattern: RegExp;
  readonly usualIn: readonly DialectName[];
  /** Where a fork, a plugin or a setting can make it work. */
  readonly possibleIn?: readonly DialectName[];
}

const CLASSIC = ["templatelite", "smarty2"] as const;
const SMARTIES = ["smarty2", "smarty"] as const;
const MODERN = ["smarty", "fenom"] as const;
const FAMILY = [...CLASSIC, "smarty"] as const;

/** The most telling come first, as they are the ones shown as evidence. */
export const MARKS: readonly Mark[] = [
  { label: "$templatelite", pattern: /\$templatelite[.[]/, usualIn: ["templatelite"] },
  { label: "{foreach value=}", pattern: /^ ?foreach .*\bvalue ?=/m, usualIn: ["templatelite"] },
  { label: "{for start=}", pattern: /^ ?(?:for st(?:art|op)|switch from) ?=/m, usualIn: ["templatelite"] },
  { label: "$.", pattern: /\$\.(?:get|post|session|server|cookie|const|php|tpl)\./, usualIn: ["fenom"] },
  { label: "{set}", pattern: /^(?:set|var|add) \$/m, usualIn: ["fenom"] },
  { label: "{ignore}", pattern: /^ignore$/m, usualIn: ["fenom"], possibleIn: FAMILY },
  { label: "~", pattern: /^\S.*[\w'")\]] ~ ['"$(]/m, usualIn: ["fenom"] },
  { label: "nofilter", pattern: /^\S.* nofilter ?$/m, usualIn: ["smarty"] },
  { label: "{extends file=}", pattern: /^extends file ?=/m, usualIn: ["smarty"], possibleIn: CLASSIC },
  { label: "{function}", pattern: /^(?:function|call) name ?=/m, usualIn: ["smarty"], possibleIn: CLASSIC },
  { label: "{$name = …}", pattern: /^\$\w+ ?=(?!=)/m, usualIn: ["smarty"], possibleIn: ["fenom"] },
  { label: "{foreach … as}", pattern: /^foreach .* as \$/m, usualIn: MODERN },
  { label: "{include '…'}", pattern: /^(?:include|extends|block) ['"]/m, usualIn: MODERN },
  { label: "{php}", pattern: /^ ?php ?$/m, usualIn: CLASSIC, possibleIn: ["smarty"] },
  { label: "blanks inside delimiters", pattern: /^ (?:\/(?:if|foreach)|\$[\w.]+) ?$/m, usualIn: CLASSIC },
  { label: "braces as text", pattern: /^(?: (?:[\w-]+ ?:|(?:var|return) |\$\(| ?$)|$)/m, usualIn: MODERN },
  { label: "$smarty", pattern: /\$smarty\./, usualIn: SMARTIES, possibleIn: ["templatelite"] },
  { label: "->", pattern: /\$\w+->\w/, usualIn: [...SMARTIES, "fenom"], possibleIn: ["templatelite"] },
  { label: "{foreach from=}", pattern: /^ ?foreach .*\bfrom ?=/m, usualIn: FAMILY },
  { label: "{include file=}", pattern: /^ ?(?:include file|assign var|section \w+) ?=/m, usualIn: FAMILY },
  { label: "{literal}", pattern: /^ ?(?:literal|ldelim) ?$/m, usualIn: FAMILY },
  { label: "|default", pattern: /\|(?:@|(?:default|cat):)/, usualIn: FAMILY, possibleIn: ["fenom"] },
];

const LONGEST_TAG = 300;

/** What stands between the delimiters, one tag a line, without comments and the insides of raw blocks. */
export function tagsOf(source: string, [left, right]: Delimiters): string {
  const nextRight = forwardSearch(source, right);
  const ends = new Map<string, ReturnType<typeof forwardSearch>>();
  const endOf = (closer: string, from: number): number | undefined => {
    const search = ends.get(closer) ?? forwardSearch(source, new RegExp(closer + escapeRegExp(right), "g"));
    ends.set(closer, search);
    return search(from)?.end;
  };
  const tags: string[] = [];
  for (let start = source.indexOf(left); start !== -1;) {
    const from = start + left.length;
    const closing = nextRight(from);
    if (!closing) break;
    const text = source.slice(from, Math.min(closing.start, from + LONGEST_TAG));
    // A brace that is text may have tags before its partner.
    const inner = /^\s/.test(text) ? text.indexOf(left) : -1;
    let end = inner === -1 ? closing.end : from + inner;
    if (text.startsWith("*")) {
      end = endOf(String.raw`\*`, from) ?? end;
    } else {
      const tag = (inner === -1 ? text : text.slice(0, inner)).replace(/\s+/g, " ");
      tags.push(tag);
      if (/^ ?(?:literal|ignore|php) ?$/.test(tag)) end = endOf(`/${tag.trim()} ?`, end) ?? end;
    }
    start = source.indexOf(left, end);
  }
  // A file without tags must not look like one with an empty tag.
  return tags.length > 0 ? tags.join("\n") : "*";
}
