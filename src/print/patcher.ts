import * as build from "../ast/build.ts";
import type { Expression, Node, Statement, Template, Text } from "../ast/index.ts";
import { sameMeaning } from "../ast/same.ts";
import { findAll, walk } from "../ast/walk.ts";
import type { Range } from "../diagnostics/position.ts";
import { escapeRegExp } from "../escape-regexp.ts";
import { type Edit, EditFinder, applyEdits } from "./edits.ts";
import { lineBreaksIn } from "./line-breaks.ts";
import type { Printer } from "./printer.ts";
import { reservedVariable } from "./reserved.ts";
import type { Delimiters, Part } from "./spelling.ts";
import { type Segment, type SourceTag, isBody, segmentsOf, tagIdentity } from "./structure.ts";
import { Writer, isTag } from "./writer.ts";

const NEXT_TO_LINE_BREAK = /([ \t]*[\r\n]\s*)/;

function keyOf({ type, range }: Node): string | undefined {
  return range && `${type} ${range.start} ${range.end}`;
}

/** Writes a rewritten tree, and copies from the source whatever is still as it was parsed. */
export class Patcher extends Writer {
  readonly #originals = new Map<string | undefined, Node>();
  readonly #edits: EditFinder;
  readonly #oldDelimiters: Delimiters;
  readonly #changesDelimiters: boolean;
  readonly #splices: boolean;
  /** Where in the source the engine would be in the state that it is in here, if anywhere. */
  #inStepAt: number | undefined = 0;
  #strips = 0;
  #isInVerbatim = false;
  #lastText: Statement | undefined;
  /** The text whose final line break the engine drops, if the source has one. */
  readonly #droppedEnd: Statement | undefined;

  /** With `splices`, a changed tag keeps its unchanged parts, at the risk that they do not fit together. */
  constructor(original: Template, oldPrinter: Printer, printer: Printer, splices: boolean) {
    super(printer);
    walk(original.body, (node) => {
      const key = keyOf(node);
      if (key !== undefined && !this.#originals.has(key)) this.#originals.set(key, node);
    });
    const last = original.body.findLast(
      (node) =>
        node.type !== "Comment" && !(node.type === "Text" && node.swallowed === printer.sourceOf(node)),
    );
    const dropsEnd = printer.syntax.dropsFinalNewline && last?.type === "Text";
    const isDropped = dropsEnd && printer.sourceOf(last) === `${last.swallowed ?? ""}${last.value}\n`;
    this.#droppedEnd = isDropped ? last : undefined;
    this.#edits = new EditFinder(printer, reservedVariable(oldPrinter));
    this.#oldDelimiters = oldPrinter.delimiters;
    this.#changesDelimiters = String(oldPrinter.delimiters) !== String(printer.delimiters);
    this.#splices = splices;
    printer.keepsSpelling = true;
    if (splices) printer.original = (node) => this.#unchangedSource(node);
  }

  template({ body }: Template): string {
    const isSwallowed = (node: Statement): boolean =>
      node.type === "Text" && !!node.swallowed && !node.value && !this.#hasDroppedEnd(node);
    this.#lastText = body.findLast((node) => node.type !== "Comment" && !isSwallowed(node));
    this.body(body);
    this.flush(true);
    if (this.#inStepAt === this.printer.source.length) this.closeText();
    return this.finish();
  }

  protected override statement(node: Statement): void {
    const old = this.#originals.get(keyOf(node));
    if (node.type === "Text") this.#text(node, old?.type === "Text" ? old : undefined);
    else if (!old || (node.type === "Verbatim" && !this.#keepsVerbatim(node, old))) super.statement(node);
    else if (node.type === "Comment" && !sameMeaning(node, old)) super.statement(node);
    else this.#patched(node);
  }

  #hasDroppedEnd(node: Text): boolean {
    return this.#droppedEnd !== undefined && keyOf(node) === keyOf(this.#droppedEnd);
  }

  #keepsVerbatim(node: Statement, old: Node): boolean {
    if (!sameMeaning(node, old)) return false;
    // The block also shields its text from `{strip}`, so it stays unless new delimiters make a tag of that text.
    const hazard = new RegExp(`${escapeRegExp(this.printer.delimiters[0])}\\s*(?:\\*|/?literal)`, "i");
    return !this.#changesDelimiters || !findAll(node, "Text").some(({ value }) => hazard.test(value));
  }

  /** What Fenom's `{if:escape}` means is a node around the block, which has no tags of its own. */
  #segments(node: Statement): Segment[] {
    const [inner, another] = node.spelling === ":" && "body" in node ? (node.body ?? []) : [];
    const [opening] = inner && !another ? segmentsOf(inner) : [];
    const isKept = inner && opening && !isBody(opening) && this.#tagSource(opening) !== undefined;
    return isKept ? [[inner]] : segmentsOf(node);
  }

  #patched(node: Statement): void {
    const segments = this.#segments(node);
    const sources = segments.map((segment) => (isBody(segment) ? "" : this.#tagSource(segment)));
    const isWhole = !sources.includes(undefined);
    if (!isWhole && (node.type === "Comment" || node.type === "Strip")) return super.statement(node);
    const fresh = isWhole ? undefined : this.printer.parts(node);
    const strips = Number(node.type === "Strip" && node.enabled);
    this.#strips += strips;
    this.#isInVerbatim ||= node.type === "Verbatim";
    this.within(node, () => {
      if (fresh && !this.#linesUp(fresh, segments, sources)) return this.parts(fresh);
      segments.forEach((segment, index) => {
        const source = sources[index];
        if (isBody(segment)) this.body(segment);
        else if (source === undefined) this.parts(fresh?.slice(index, index + 1) ?? []);
        else this.#copyTag(segment, source);
      });
    });
    this.#strips -= strips;
    this.#isInVerbatim &&= node.type !== "Verbatim";
  }

  /** Whether the tags that can be copied have the same names as those that they would stand in for. */
  #linesUp(
    fresh: readonly Part[],
    segments: readonly Segment[],
    sources: readonly (string | undefined)[],
  ): boolean {
    const fits = (segment: Segment, index: number): boolean => {
      const [part, source] = [fresh[index], sources[index]];
      if (isBody(segment) || source === undefined) return true;
      return part !== undefined && isTag(part) && part.name === this.#identity(segment, source).name;
    };
    return fresh.length === segments.length && segments.every(fits);
  }

  #identity(tag: SourceTag, source: string): ReturnType<typeof tagIdentity> {
    return tagIdentity(tag, source.slice(this.printer.delimiters[0].length));
  }

  #tagSource({ role, owner, range }: SourceTag): string | undefined {
    const old = this.#originals.get(keyOf(owner));
    if (!old || !range) return undefined;
    const edits = this.#edits.between(old, owner);
    if (!edits || (edits.length > 0 && !this.#splices)) return undefined;
    const source = this.#withDelimiters(range, edits, owner.type === "Comment");
    // A branch may have moved to or from the front of its `{if}`.
    const isMoved =
      owner.type === "Branch" &&
      source !== undefined &&
      (role === "open") !== (this.#identity({ role, owner, range }, source).name === "if");
    return isMoved ? undefined : source;
  }

  #withDelimiters(range: Range, edits: readonly Edit[], isComment: boolean): string | undefined {
    const source = applyEdits(this.printer.source, range, edits);
    if (!this.#changesDelimiters) return source;
    const [oldLeft, oldRight] = this.#oldDelimiters;
    if (!source.startsWith(oldLeft)) return source;
    const inside = source.slice(oldLeft.length, -oldRight.length);
    const [left, right] = this.printer.delimiters;
    const clashes = isComment
      ? inside.includes(`*${right}`)
      : [oldLeft, left, right].some((mark) => inside.includes(mark));
    return clashes ? undefined : left + inside + right;
  }

  #unchangedSource(node: Expression): string | undefined {
    const old = this.#originals.get(keyOf(node));
    const source = old && this.printer.sourceOf(old);
    // A word without quotes or `$` means what it does only in its old place.
    if (!source || this.#changesDelimiters || (/^\w+$/.test(source) && node.type !== "Number"))
      return undefined;
    const isQuoted = /^['"]/.test(source);
    if (node.type === "String" ? !isQuoted : node.type === "Variable" || node.type === "Reserved")
      return undefined;
    return this.#edits.between(old, node)?.length === 0 ? source : undefined;
  }

  #copyTag(tag: SourceTag, source: string): void {
    this.flush();
    const wasInStep = this.#inStepAt === tag.range?.start;
    const isCode = this.tagSource(this.#identity(tag, source), source);
    this.#inStepAt = isCode || wasInStep ? tag.range?.end : undefined;
  }

  protected override tagSource(...written: Parameters<Writer["tagSource"]>): boolean {
    const isCode = super.tagSource(...written);
    this.#inStepAt = undefined;
    return isCode;
  }

  protected override textSource(source: string): void {
    if (source !== "") this.#inStepAt = undefined;
    super.textSource(source);
  }

  #text(node: Text, old: Text | undefined): void {
    const source = old ? this.printer.sourceOf(old) : "";
    const clashes = this.#changesDelimiters && !this.#isInVerbatim && this.#holdsDelimiter(source);
    if (!old?.range || old.value !== node.value || clashes) return this.#changedText(node);
    this.flush();
    const hasDroppedEnd = this.#hasDroppedEnd(old);
    const kept = hasDroppedEnd && node !== this.#lastText ? source.slice(0, -1) : source;
    const wasInStep = this.#inStepAt === old.range.start;
    // Some engines report a swallowed CRLF as LF, so the source tells how it was written.
    const swallowed = lineBreaksIn(kept)
      .slice(0, lineBreaksIn(old.swallowed ?? "").length)
      .join("");
    if (wasInStep || (this.appetite.isUnsure && old.atBlockEdge)) this.textSource(kept);
    else this.plain(kept.slice(swallowed.length), swallowed);
    if (node === this.#lastText && hasDroppedEnd) this.closeText();
    this.#inStepAt = wasInStep || old.value !== "" ? old.range.end : undefined;
  }

  /** Whether the text has the new left delimiter in it, or would make one with the next tag's start. */
  #holdsDelimiter(text: string): boolean {
    const [left] = this.printer.delimiters;
    return (text + left).indexOf(left) < text.length;
  }

  /** Within `{strip}`, line breaks and the blanks around them last only as printed values. */
  #changedText(node: Text): void {
    if (this.#strips === 0) return super.statement(node);
    node.value.split(NEXT_TO_LINE_BREAK).forEach((piece, index) => {
      super.statement(index % 2 === 0 ? build.text(piece) : build.print(build.string(piece)));
    });
  }
}
