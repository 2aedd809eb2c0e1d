import type { ast } from "peggy";

export type Pattern = ast.Expression | ast.Named;

/** Characters are told apart up to ASCII's last. All later ones share this code, and the end has the next. */
export const NOT_ASCII = 128;
export const END = 129;

const CODES = Array.from({ length: END }, (_, code) => code);

/** The characters that a match can start with, and whether it can also be empty. */
interface Start {
  readonly codes: ReadonlySet<number>;
  readonly mayBeEmpty: boolean;
}

const EMPTY: Start = { codes: new Set(), mayBeEmpty: true };

/** A predicate may move the position or throw, so it must be reached whatever comes next. */
const UNKNOWN: Start = { codes: new Set([...CODES, END]), mayBeEmpty: true };

const consuming = (codes: readonly number[]): Start => ({ codes: new Set(codes), mayBeEmpty: false });

export function codesOf({ parts, inverted, ignoreCase }: ast.CharacterClass): number[] {
  const ranges = parts.map((part) => {
    if (typeof part === "string") return [part.charCodeAt(0), part.charCodeAt(0)] as const;
    if (Array.isArray(part)) return [part[0]?.charCodeAt(0) ?? 0, part[1]?.charCodeAt(0) ?? 0] as const;
    throw new Error("Unicode properties are not supported in a class.");
  });
  if (ignoreCase || ranges.some(([from, to]) => to >= NOT_ASCII && (from > NOT_ASCII || to < 0xffff)))
    throw new Error("A class must name both cases, and hold all that is not ASCII or none of it.");
  return CODES.filter((code) => ranges.some(([from, to]) => from <= code && code <= to) !== inverted);
}

function union(starts: readonly Start[], mayBeEmpty: boolean): Start {
  return { codes: new Set(starts.flatMap(({ codes }) => [...codes])), mayBeEmpty };
}

/** Peggy has already refused left recursion, so this ends. */
export function startFinder(rules: ReadonlyMap<string, Pattern>): (pattern: Pattern) => Start {
  const known = new Map<Pattern, Start>();

  function startOf(pattern: Pattern): Start {
    const start = known.get(pattern) ?? find(pattern);
    known.set(pattern, start);
    return start;
  }

  function find(pattern: Pattern): Start {
    switch (pattern.type) {
      case "literal": {
        const first = pattern.value.charAt(0);
        const cases = pattern.ignoreCase ? [first.toLowerCase(), first.toUpperCase()] : [first];
        return first ? consuming(cases.map((each) => Math.min(each.charCodeAt(0), NOT_ASCII))) : EMPTY;
      }
      case "class":
        return consuming(codesOf(pattern));
      case "any":
        return consuming(CODES);
      case "rule_ref": {
        const rule = rules.get(pattern.name);
        return rule ? startOf(rule) : UNKNOWN;
      }
      case "choice": {
        const starts = pattern.alternatives.map(startOf);
        return union(
          starts,
          starts.some(({ mayBeEmpty }) => mayBeEmpty),
        );
      }
      case "sequence": {
        const firm = pattern.elements.findIndex((element) => !startOf(element).mayBeEmpty);
        const leading = firm === -1 ? pattern.elements : pattern.elements.slice(0, firm + 1);
        return union(leading.map(startOf), firm === -1);
      }
      case "optional":
      case "zero_or_more":
        return { ...startOf(pattern.expression), mayBeEmpty: true };
      case "repeated": {
        const start = startOf(pattern.expression);
        return { ...start, mayBeEmpty: start.mayBeEmpty || (pattern.min ?? pattern.max).value === 0 };
      }
      case "simple_not":
        return EMPTY;
      case "semantic_and":
      case "semantic_not":
      case "library_ref":
        return UNKNOWN;
      default:
        return startOf(pattern.expression);
    }
  }

  return startOf;
}
