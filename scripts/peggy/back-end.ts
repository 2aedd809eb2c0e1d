import type { Plugin, ast } from "peggy";
import { END, NOT_ASCII, type Pattern, codesOf, startFinder } from "./first-characters.ts";

// Peggy reads and checks the grammars; this writes the parsers. Peggy's own make every function anew for each
// file, test each character with a regular expression, and collect expected tokens that we never show.
//
// One difference shows in a grammar: its `{ }` initializer runs once, not for each parse, and defines `release`,
// which is called after each.

const RUNTIME = `
var input = "", options, peg$currPos = 0, peg$savedPos = 0, peg$maxFailPos = 0;
const FAILED = {};

function peek() {
  if (peg$currPos >= input.length) return ${END};
  const code = input.charCodeAt(peg$currPos);
  return code < ${NOT_ASCII} ? code : ${NOT_ASCII};
}

function skip(members) {
  const text = input, start = peg$currPos;
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (members[code < ${NOT_ASCII} ? code : ${NOT_ASCII}] === 0) break;
  }
  peg$currPos = at;
  return at - start;
}

function backTo(position) {
  if (peg$currPos > peg$maxFailPos) peg$maxFailPos = peg$currPos;
  peg$currPos = position;
}

function table(ranges) {
  const members = new Uint8Array(${END + 1});
  for (let index = 0; index < ranges.length; index += 2) members.fill(1, ranges[index], ranges[index + 1]);
  return members;
}
`;

/** PHP ignores the case of ASCII letters only, which differ in this bit. */
const LOWER_CASE_BIT = 0x20;

/** Where the code of a pattern stands. */
interface Site {
  /** The variable that gets the pattern's value, if anything reads it. */
  readonly into?: string | undefined;
  /** The label to break from on failure. Whoever owns it puts the position back. */
  readonly fail: string;
  /** The labelled values that code in the grammar can see, each with its variable. */
  readonly labels: Map<string, string>;
  /** A condition on the next character that has just been tested. */
  readonly guard?: string | undefined;
}

interface Attempt {
  /** Code that must match before the pattern. */
  readonly first?: ((site: Site) => string) | undefined;
  /** A variable that holds the next character already. */
  readonly next?: string;
}

function isOneCharacter(pattern: Pattern): boolean {
  return (
    pattern.type === "class" ||
    pattern.type === "any" ||
    (pattern.type === "literal" && pattern.value.length === 1)
  );
}

/** Any number of the characters of one class, such as blanks. */
function isRun(pattern: Pattern): boolean {
  return (
    (pattern.type === "zero_or_more" || pattern.type === "one_or_more") && isOneCharacter(pattern.expression)
  );
}

const assign = ({ into }: Site, value: string): string => (into ? `${into} = ${value};` : "");
const unless = (condition: string, { fail }: Site): string => `if (!(${condition})) break ${fail};`;
/** A token that a look-ahead rejects does not count towards the furthest point, at which an error is shown. */
const unlessSeen = (condition: string, { fail }: Site): string =>
  `if (!(${condition})) { peg$currPos = 0; break ${fail}; }`;
const codeOf = (blocks: ast.Grammar["initializer" | "topLevelInitializer"]): string[] =>
  [blocks ?? []].flat().map(({ code }) => code);

class Generator {
  readonly #rules: ReadonlyMap<string, Pattern>;
  readonly #startOf: ReturnType<typeof startFinder>;
  /** The module's functions and tables, by name. */
  readonly #declarations = new Map<string, string>();
  readonly #shared = new Map<string, string>();
  #names = 0;

  constructor({ rules }: ast.Grammar) {
    this.#rules = new Map(rules.map(({ name, expression }) => [name, expression]));
    this.#startOf = startFinder(this.#rules);
  }

  get declarations(): string[] {
    return [...this.#declarations.values()];
  }

  /** The name of a rule's function. A rule whose value nobody reads has one that builds none. */
  rule(name: string, isRead: boolean): string {
    const own = `${isRead ? "read$" : "pass$"}${name}`;
    const pattern = this.#rules.get(name);
    if (!pattern || this.#declarations.has(own)) return own;
    this.#declarations.set(own, "");
    const body = this.#match(pattern, {
      into: isRead ? "value" : undefined,
      fail: "rule",
      labels: new Map(),
    });
    this.#declarations.set(
      own,
      `function ${own}() { let value; rule: {\n${body}\nreturn value; } return FAILED; }`,
    );
    return own;
  }

  #name(kind: string): string {
    return `${kind}${this.#names++}`;
  }

  #declare(kind: string, value: string): string {
    const name = this.#shared.get(value) ?? this.#name(kind);
    this.#shared.set(value, name);
    this.#declarations.set(name, `const ${name} = ${value};`);
    return name;
  }

  #table(codes: ReadonlySet<number>): string {
    const edges = Array.from({ length: END + 2 }, (_, code) => code).filter(
      (code) => codes.has(code) !== codes.has(code - 1),
    );
    return this.#declare("set", `table([${edges.join()}])`);
  }

  #nextIsIn(codes: ReadonlySet<number>): string {
    const [only] = codes;
    return codes.size === 1 ? `peek() === ${only}` : `${this.#table(codes)}[peek()] === 1`;
  }

  /** A condition on the next character without which the pattern cannot match, if there is one. */
  #canStart(pattern: Pattern): string | undefined {
    const { codes, mayBeEmpty } = this.#startOf(pattern);
    return mayBeEmpty || codes.has(END) ? undefined : this.#nextIsIn(codes);
  }

  #guard(pattern: Pattern, site: Site): string {
    const condition = this.#canStart(pattern);
    return condition === undefined || condition === site.guard ? "" : unless(condition, site);
  }

  #call(code: string, { labels }: Site): string {
    const name = this.#declare("action", `(${[...labels.keys()].join()}) => {${code}}`);
    return `${name}(${[...labels.values()].join()})`;
  }

  /** Code that tries a pattern, and then runs `success`; on failure it goes on from where it started. */
  #attempt(pattern: Pattern, site: Site, success: string, { first, next }: Attempt = {}): string {
    const test = (condition: string): string => (next ? condition.replace("peek()", next) : condition);
    if (!first && !site.into && isOneCharacter(pattern))
      return `if (${test(this.#nextIsIn(this.#startOf(pattern).codes))}) { peg$currPos++; ${success} }`;
    const [fail, start] = [this.#name("attempt"), this.#name("start")];
    const guard = first ? undefined : this.#canStart(pattern);
    const before = first?.({ fail, labels: new Map(site.labels) }) ?? "";
    const body = this.#match(pattern, { into: site.into, fail, labels: new Map(site.labels), guard });
    const attempt = `const ${start} = peg$currPos; ${fail}: { ${before}\n${body} ${success} } backTo(${start});`;
    return guard ? `if (${test(guard)}) { ${attempt} }` : attempt;
  }

  #repeat(pattern: Pattern, least: number, most: number, delimiter: Pattern | null, site: Site): string {
    if (!site.into && !delimiter && most === Infinity && isOneCharacter(pattern))
      return unless(`skip(${this.#table(this.#startOf(pattern).codes)}) >= ${least}`, site);
    const [loop, count, item] = [this.#name("loop"), this.#name("count"), site.into && this.#name("item")];
    const between = delimiter
      ? (own: Site): string => `if (${count} > 0) { ${this.#match(delimiter, own)} }`
      : undefined;
    // A first `push` makes room for 17 items, and most lists in a tree have one.
    const keep = item ? `if (${count} === 0) ${site.into} = [${item}]; else ${site.into}.push(${item});` : "";
    return `${assign(site, "[]")} let ${count} = 0${item ? `, ${item}` : ""};
      ${loop}: for (; ${most === Infinity ? "" : `${count} < ${most}`}; ${count}++) {
      ${this.#attempt(pattern, { ...site, into: item }, `${keep} continue ${loop};`, { first: between })} break; }
      ${least > 0 ? unless(`${count} >= ${least}`, site) : ""}`;
  }

  #sequence({ elements }: ast.Sequence, site: Site): string {
    const picks = elements.filter((element) => element.type === "labeled" && element.pick === true);
    const kept = site.into ? (picks.length > 0 ? picks : elements) : [];
    const variables = new Map(kept.map((element) => [element, this.#name("part")]));
    const steps = elements.map((element, index) => {
      const into = variables.get(element);
      return `${into ? `let ${into}; ` : ""}${this.#match(element, { ...site, into, guard: index === 0 ? site.guard : undefined })}`;
    });
    const values = [...variables.values()].join();
    return `${steps.join("\n")} ${assign(site, picks.length === 1 ? values : `[${values}]`)}`;
  }

  #literal(pattern: ast.Literal, site: Site): string {
    const { value, ignoreCase } = pattern;
    const written = `input.slice(peg$currPos, peg$currPos + ${value.length})`;
    const isRest = Array.from(value.slice(1), (character, index) => {
      const next = `input.charCodeAt(peg$currPos + ${index + 1})`;
      return ignoreCase && /[a-z]/i.test(character)
        ? `(${next} | ${LOWER_CASE_BIT}) === ${character.toLowerCase().charCodeAt(0)}`
        : `${next} === ${character.charCodeAt(0)}`;
    }).join(" && ");
    const text = ignoreCase ? written : JSON.stringify(value);
    return `${this.#guard(pattern, site)} ${isRest && unless(isRest, site)} ${assign(site, text)} peg$currPos += ${value.length};`;
  }

  #lookAhead(pattern: Pattern, isWanted: boolean, site: Site): string {
    const demand = pattern.type === "any" ? unless : unlessSeen;
    const fail = this.#name("look");
    const [start, furthest, found] = [`${fail}Start`, `${fail}Furthest`, `${fail}Found`];
    const body = this.#match(pattern, { fail, labels: new Map(site.labels) });
    return `const ${start} = peg$currPos, ${furthest} = peg$maxFailPos; let ${found} = false;
      ${fail}: { ${body} ${found} = true; }
      peg$currPos = ${start}; peg$maxFailPos = ${furthest}; ${demand(`${found} === ${isWanted}`, site)}`;
  }

  #match(pattern: Pattern, site: Site): string {
    const inner = (): Site => ({ ...site, labels: new Map(site.labels) });
    switch (pattern.type) {
      case "literal":
        return this.#literal(pattern, site);
      case "class":
      case "any": {
        const isNext =
          pattern.type === "any" ? `peek() !== ${END}` : this.#nextIsIn(new Set(codesOf(pattern)));
        return `${isNext === site.guard ? "" : unless(isNext, site)} ${assign(site, "input.charAt(peg$currPos)")} peg$currPos++;`;
      }
      case "rule_ref": {
        const own = this.#rules.get(pattern.name);
        if (own && !site.into && isRun(own)) return this.#match(own, inner());
        const call = `${this.rule(pattern.name, site.into !== undefined)}()`;
        return `${this.#guard(pattern, site)} ${unless(`(${site.into ? `${site.into} = ` : ""}${call}) !== FAILED`, site)}`;
      }
      case "sequence":
        return this.#sequence(pattern, site);
      case "choice": {
        const [done, next] = [this.#name("choice"), this.#name("next")];
        const attempts = pattern.alternatives.map((each) =>
          this.#attempt(each, site, `break ${done};`, { next }),
        );
        return `${done}: { const ${next} = peek(); ${attempts.join("\n")} break ${site.fail}; }`;
      }
      case "optional": {
        const done = this.#name("option");
        return `${done}: { ${this.#attempt(pattern.expression, site, `break ${done};`)} ${assign(site, "null")} }`;
      }
      case "zero_or_more":
      case "one_or_more":
        return this.#repeat(pattern.expression, Number(pattern.type === "one_or_more"), Infinity, null, site);
      case "repeated": {
        const { expression, min, max, delimiter } = pattern;
        if ((min ?? max).type !== "constant" || max.type !== "constant") break;
        return this.#repeat(expression, Number((min ?? max).value), max.value ?? Infinity, delimiter, site);
      }
      case "labeled": {
        if (pattern.label === null) return this.#match(pattern.expression, inner());
        const into = this.#name("label");
        const body = this.#match(pattern.expression, { ...inner(), into });
        site.labels.set(pattern.label, into);
        return `let ${into}; ${body} ${assign(site, into)}`;
      }
      case "text": {
        const start = this.#name("start");
        const body = this.#match(pattern.expression, { ...inner(), into: undefined });
        return `const ${start} = peg$currPos; ${body} ${assign(site, `input.slice(${start}, peg$currPos)`)}`;
      }
      case "action": {
        const [start, scope] = [this.#name("start"), { ...inner(), into: undefined }];
        const body = this.#match(pattern.expression, scope);
        const call = this.#call(pattern.code, scope);
        return `const ${start} = peg$currPos; ${body} peg$savedPos = ${start}; ${assign(site, call) || `${call};`}`;
      }
      case "simple_and":
      case "simple_not":
        return `${this.#lookAhead(pattern.expression, pattern.type === "simple_and", site)} ${assign(site, "undefined")}`;
      case "semantic_and":
      case "semantic_not": {
        const holds = `${pattern.type === "semantic_not" ? "!" : ""}${this.#call(pattern.code, site)}`;
        return `peg$savedPos = peg$currPos; ${unless(holds, site)} ${assign(site, "undefined")}`;
      }
      case "group":
      case "named":
        return this.#match(pattern.expression, inner());
      case "library_ref":
    }
    throw new Error(`This kind of ${pattern.type} is not supported.`);
  }
}

function generate(grammar: ast.Grammar, startRules: readonly string[]): string {
  const generator = new Generator(grammar);
  const starts = startRules.map((name) => `${name}: ${generator.rule(name, true)}`);
  return `${codeOf(grammar.topLevelInitializer).join("\n")}
${RUNTIME}
${codeOf(grammar.initializer).join("\n")}
${generator.declarations.join("\n")}
const START_RULES = { ${starts.join(", ")} };

export function parse(source, given) {
  input = source;
  options = given;
  peg$currPos = peg$savedPos = peg$maxFailPos = 0;
  try {
    const value = START_RULES[given.startRule ?? "${startRules[0]}"]();
    if (value === FAILED || peg$currPos < input.length) throw new SyntaxError("The grammar does not cover the input.");
    return value;
  } finally {
    input = "";
    options = undefined;
    release();
  }
}
`;
}

export const backEnd: Plugin = {
  use({ passes }) {
    passes.generate = [
      (grammar, { allowedStartRules = [] }) => {
        Object.assign(grammar, { code: generate(grammar, allowedStartRules) });
      },
    ];
  },
};
