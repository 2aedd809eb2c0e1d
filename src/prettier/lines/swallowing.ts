import type { DialectName, Statement, Template, Text } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { Appetite } from "../../print/line-breaks.ts";
import { type SourceTag, tagIdentity } from "../../print/structure.ts";
import { printerFor } from "../../print/targets.ts";

export const isBlank = (text: string): boolean => !/[^ \t\n]/.test(text);

/** Where the comments and blank text that end a file begin. */
function tailStart({ body }: Template): number {
  const isTrace = (node: Statement): boolean =>
    node.type !== "Comment" && !(node.type === "Text" && isBlank(node.value));
  return body.findLast(isTrace)?.range?.end ?? 0;
}

/** Says how many line breaks the engine may take, on whichever of `dialects` the template runs. */
export class Swallowing {
  readonly #appetites: readonly Appetite[];
  readonly #dropsFinalNewline: readonly boolean[];
  readonly #tailStart: number;
  /** Fenom's `strip` option, of which a template says nothing, prints a space for a swallowed line break. */
  readonly #mayPrintSwallowed: boolean;
  #isAfterComment = false;
  #isInStrip = false;

  constructor(template: Template, dialects: readonly DialectName[]) {
    const printers = dialects.map((dialect) => printerFor(dialect));
    this.#appetites = printers.map(({ syntax, spelling }) => new Appetite(syntax, spelling.text));
    this.#dropsFinalNewline = dialects.map((dialect) => PROFILES[dialect].syntax.dropsFinalNewline);
    this.#mayPrintSwallowed = dialects.includes("fenom");
    this.#tailStart = this.#dropsFinalNewline.includes(true) ? tailStart(template) : Infinity;
  }

  get isAfterComment(): boolean {
    return this.#isAfterComment;
  }

  get isInStrip(): boolean {
    return this.#isInStrip;
  }

  get atMost(): number {
    let most = 0;
    for (const { lineBreaks, isUnsure } of this.#appetites)
      most = Math.max(most, lineBreaks, Number(isUnsure));
    return most;
  }

  /** Whether a line break that ended the file here would vanish. Smarty 2 leaves the CR of a CRLF. */
  hidesFinalNewline(isLineFeed: boolean): boolean {
    if (this.#mayPrintSwallowed) return false;
    return this.#appetites.every(
      ({ lineBreaks, isUnsure }, index) =>
        (lineBreaks > 0 && !isUnsure) || (isLineFeed && this.#dropsFinalNewline[index] === true),
    );
  }

  mayDropNewlineAt(offset: number): boolean {
    return offset >= this.#tailStart;
  }

  passTag({ role, owner }: Pick<SourceTag, "role" | "owner">, inside: string): void {
    const identity = tagIdentity({ role, owner, range: undefined }, inside);
    for (const appetite of this.#appetites) {
      if (owner.type === "Macro" && role === "open") appetite.enterDefinition();
      appetite.passTag(identity);
      if (owner.type === "Macro" && role === "close") appetite.leaveDefinition();
    }
    this.#isAfterComment = owner.type === "Comment";
    if (owner.type === "Strip") this.#isInStrip = owner.enabled && role !== "close";
  }

  /** Blank text counts as the least that formatting and `{strip}` may leave of it, which hands an appetite on. */
  passText({ range, value, swallowed }: Text, written: string): void {
    let least = written;
    if ((value === "" && !swallowed) || (range?.start === 0 && isBlank(written))) least = "";
    else if (isBlank(written) && written.includes("\n")) least = "\n";
    for (const appetite of this.#appetites) appetite.passText(least);
    this.#isAfterComment = false;
  }
}
