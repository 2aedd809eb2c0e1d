import type { Syntax } from "../dialects/syntax.ts";
import type { TagLayout, TextRules } from "./spelling.ts";

const LINE_BREAK = /\r\n?|\n/y;

export function lineBreakAt(text: string, offset = 0): string | undefined {
  LINE_BREAK.lastIndex = offset;
  return LINE_BREAK.exec(text)?.[0];
}

export function lineBreaksIn(text: string): string[] {
  return text.match(/\r\n?|\n/g) ?? [];
}

/** Follows written source as the engine will, to know how many line breaks it would swallow next. */
export class Appetite {
  /** Whether a line break here is swallowed depends on other files, or on the engine's version. */
  isUnsure: boolean;
  readonly #syntax: Syntax;
  readonly #unsureAfter: ReadonlySet<string>;
  /** The last tag takes a line break itself, before the one that `#carried` stands for. */
  #own = false;
  /** The last tag that compiled to code takes a line break, wherever the next text comes from. */
  #carried: boolean;
  /** A definition's body is compiled elsewhere, so what stood before it decides for what follows it. */
  readonly #beforeDefinitions: (readonly [carried: boolean, isUnsure: boolean])[] = [];

  constructor(syntax: Syntax, { unsureAfter }: TextRules) {
    this.#syntax = syntax;
    this.#unsureAfter = unsureAfter;
    this.#carried = syntax.newlineAtFileStart === "eats";
    this.isUnsure = unsureAfter.has("^");
  }

  get lineBreaks(): number {
    return Number(this.#own) + Number(this.#carried);
  }

  /** Returns whether the tag compiles to code, and so parts the text on its two sides. */
  passTag({ name, ofBlock }: Omit<TagLayout, "layout">): boolean {
    const { newlineAfterTag, newlineAfterPlugin } = this.#syntax;
    const rule = newlineAfterTag.get(name) ?? newlineAfterPlugin[ofBlock ? "block" : "function"];
    const isCode = rule === "eats" || rule === "keeps";
    this.#own = rule === "eatsThenDefers";
    if (isCode) {
      this.#carried = rule === "eats";
      this.isUnsure = false;
    }
    if (this.#unsureAfter.has(name)) this.isUnsure = true;
    return isCode;
  }

  passText(source: string): void {
    const own = this.#own ? (lineBreakAt(source)?.length ?? 0) : 0;
    if (source !== "") this.#own = false;
    if (source.length > own) this.#carried = this.isUnsure = false;
  }

  enterDefinition(): void {
    this.#beforeDefinitions.push([this.#carried, this.isUnsure]);
  }

  leaveDefinition(): void {
    [this.#carried, this.isUnsure] = this.#beforeDefinitions.pop() ?? [false, false];
  }
}
