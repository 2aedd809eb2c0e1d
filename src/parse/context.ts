import type { DialectName, EngineOptions } from "../ast/index.ts";
import { invalidTag, neverClosed } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostic, DiagnosticKind } from "../diagnostics/diagnostic.ts";
import { withDefaults, type Limits, limitExceeded } from "../diagnostics/limits.ts";
import { type Range, positionAt } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import { PROFILES, keepsWindowsLineEnds } from "../dialects/index.ts";
import type { Profile } from "../dialects/profile.ts";
import { type Piece, type Token, text } from "./tokens.ts";

/** A file of nothing but defects would otherwise give a report larger than itself. */
const MAX_FINDINGS_OF_A_KIND = 1000;
const MAX_EXCERPT = 40;
/** With its token, a tag takes about as much memory as this many expressions. */
const NODES_IN_A_TAG = 3;

type Defect<Details extends readonly unknown[]> = DiagnosticKind<[engine: string, ...Details]>;

/** What is known while one file is read. */
export class Context {
  readonly source: string;
  readonly name: string;
  readonly options: EngineOptions;
  readonly profile: Profile;
  readonly limits: Limits;
  readonly left: string;
  readonly right: string;
  readonly repaired: boolean;
  readonly pieces: Piece[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The names of the sections that have begun so far. */
  readonly sections = new Set<string>();
  /** No expression is nested deeper than its tag is long. */
  longestTag = 0;
  #nodes = 0;
  readonly #openBlocks = new Map<string, number>();
  readonly #mentions = new Map<string, boolean>();
  readonly #reported = new Map<string, Set<number>>();

  constructor(source: string, name: string, dialect: DialectName, options: EngineOptions) {
    this.source = source;
    this.name = name;
    this.options = options;
    this.profile = PROFILES[dialect];
    this.limits = withDefaults(options.limits);
    const delimiters = this.profile.syntax.hasCustomDelimiters ? options.delimiters : undefined;
    this.left = delimiters?.[0] ?? "{";
    this.right = delimiters?.[1] ?? "}";
    this.repaired = options.repaired === true;
  }

  add(token: Token, range: Range): void {
    if (token.kind === "close") this.#count(token.name, -1);
    else if (token.kind === "open" && this.#count(token.closer, 1) > this.limits.nesting)
      this.exceed("nesting", range);
    this.countNode(range, token.kind === "text" ? 1 : NODES_IN_A_TAG);
    this.pieces.push({ token, range });
  }

  /** Bounds the size of the tree, and with it the memory that a file can take. */
  countNode(range: Range, count = 1): void {
    this.#nodes += count;
    if (this.#nodes > this.limits.steps) this.exceed("steps", range);
  }

  addText(start: number, end: number, verbatim = false): void {
    if (start >= end) return;
    const value = this.normalize(this.source.slice(start, end));
    this.add(text(value, verbatim), { start, end });
  }

  /** Source text with its line ends as the engine reads them. */
  normalize(raw: string): string {
    if (!this.profile.syntax.normalizesLineEnds || !raw.includes("\r")) return raw;
    return raw.replace(keepsWindowsLineEnds(this.options) ? /\r(?!\n)/g : /\r\n?/g, "\n");
  }

  /** Whether the word stands anywhere in the file, which spares most files a search of their tree. */
  mentions(word: string): boolean {
    const found = this.#mentions.get(word) ?? this.source.includes(word);
    this.#mentions.set(word, found);
    return found;
  }

  /** Whether the tag being read stands in a block of that name. */
  isWithin(block: string): boolean {
    return (this.#openBlocks.get(`/${block}`) ?? 0) > 0;
  }

  #count(closer: string, change: number): number {
    const count = (this.#openBlocks.get(closer) ?? 0) + change;
    this.#openBlocks.set(closer, count);
    return count;
  }

  /** Says what the real engine does here. A place that the grammar reads twice is reported once. */
  report<Details extends readonly unknown[]>(
    kind: Defect<Details>,
    range: Range | undefined,
    ...details: Details
  ): void {
    const starts = this.#reported.get(kind.code) ?? new Set();
    const start = range?.start ?? 0;
    if (starts.has(start) || starts.size >= MAX_FINDINGS_OF_A_KIND) return;
    this.#reported.set(kind.code, starts.add(start));
    const place = { name: this.name, source: this.source, range };
    this.diagnostics.push(kind.at(place, this.profile.title, ...details));
  }

  /** Reports a defect of the stock engine, which a repaired fork does not have. */
  defect<Details extends readonly unknown[]>(
    kind: Defect<Details>,
    range: Range | undefined,
    ...details: Details
  ): void {
    if (!this.repaired) this.report(kind, range, ...details);
  }

  fail<Details extends readonly unknown[]>(
    kind: DiagnosticKind<Details>,
    range: Range | undefined,
    ...details: Details
  ): never {
    return fail(kind, { name: this.name, source: this.source, range }, ...details);
  }

  refuse(range: Range | undefined, problem: string): never {
    return this.fail(invalidTag, range, problem);
  }

  neverClosed(what: string, range: Range): never {
    return this.fail(neverClosed, range, what, this.lineOf(range));
  }

  exceed(limit: keyof Limits, range: Range | undefined): never {
    return this.fail(limitExceeded, range, limit, this.limits[limit]);
  }

  lineOf({ start }: Range): number {
    return positionAt(this.source, start).line;
  }

  /** A tag's name between this file's delimiters, for a message. */
  tag(name: string): string {
    return this.left + name + this.right;
  }

  /** Source text for a message: short, and on one line. */
  excerpt(range: Range | undefined): string {
    if (!range) return "";
    const end = Math.min(range.end, range.start + MAX_EXCERPT);
    const line = this.source.slice(range.start, end).replace(/[\s\x00-\x1f\x7f-\x9f]+/g, " ");
    return line.trim().toWellFormed() + (end < range.end ? "…" : "");
  }
}
