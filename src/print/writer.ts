import * as build from "../ast/build.ts";
import type { Statement, Text, Verbatim } from "../ast/index.ts";
import { escapeRegExp } from "../escape-regexp.ts";
import { flatten } from "./layout.ts";
import { Appetite, lineBreakAt, lineBreaksIn } from "./line-breaks.ts";
import type { Printer } from "./printer.ts";
import type { Part, TagLayout } from "./spelling.ts";
import { tag } from "./statements.ts";

/** Text that waits to be written, since how it must be escaped depends on what follows it. */
interface Run {
  value: string;
  swallowed: string;
  /** The tree does not promise the first line break, so there is no need to protect it from inheritance. */
  atBlockEdge: boolean;
}

export function isTag(part: Part): part is TagLayout {
  return typeof part === "object" && "layout" in part;
}

/** Writes statements so that the engine prints exactly the tree's text between their tags. */
export class Writer {
  protected readonly printer: Printer;
  protected readonly appetite: Appetite;
  readonly #hazard: RegExp;
  readonly #chunks: string[] = [];
  #run: Run | undefined;
  /** The chunk of the last text, while no tag that compiles to code has come after it. */
  #openText: number | undefined;
  /** Values printed here go through a filter that text must escape. */
  #filters: number;
  #depth = 0;
  #isChildTemplate = false;

  constructor(printer: Printer) {
    const { spelling, syntax, delimiters, options } = printer;
    this.printer = printer;
    this.appetite = new Appetite(syntax, spelling.text);
    this.#hazard = new RegExp(spelling.text.hazard(escapeRegExp(delimiters[0])), "g");
    this.#filters = Number(options.autoEscape === true || (options.defaultModifiers?.length ?? 0) > 0);
  }

  finish(): string {
    this.flush(true);
    const last = this.#openText;
    if (this.printer.syntax.dropsFinalNewline && last !== undefined && this.#chunks[last]?.endsWith("\n"))
      this.#chunks[last] += "\n";
    return this.#chunks.join("");
  }

  body(statements: readonly Statement[]): void {
    for (const statement of statements) this.statement(statement);
  }

  protected statement(node: Statement): void {
    if (node.type === "Text") this.#queue(node);
    else if (node.type === "Comment") this.#comment(node.value);
    else if (node.type === "Verbatim") this.#verbatim(node);
    else this.within(node, () => this.parts(this.printer.parts(node)));
  }

  /** Keeps account of what `node` means for the text in and after it, while `write` writes it. */
  protected within(node: Statement, write: () => void): void {
    const filters = Number(node.type === "ValueFilter" || node.type === "AutoEscape");
    const depth = Number(node.type === "Block" || node.type === "Macro");
    if (filters + depth > 0) this.flush();
    if (node.type === "Extends") this.#isChildTemplate = true;
    if (node.type === "Macro") this.appetite.enterDefinition();
    this.#filters += filters;
    this.#depth += depth;
    write();
    this.#filters -= filters;
    this.#depth -= depth;
    if (node.type === "Macro") this.appetite.leaveDefinition();
  }

  protected parts(parts: readonly Part[]): void {
    for (const part of parts) {
      if (typeof part === "string") this.#chunks.push(part);
      else if (isTag(part)) this.tag(part);
      else this.body(part);
    }
  }

  protected tag(written: TagLayout): void {
    const [left, right] = this.printer.delimiters;
    this.tagSource(written, left + flatten(written.layout) + right);
  }

  /** Returns whether the tag compiles to code. */
  protected tagSource(written: Omit<TagLayout, "layout">, source: string): boolean {
    this.flush();
    this.#chunks.push(source);
    const isCode = this.appetite.passTag(written);
    if (isCode) this.closeText();
    return isCode;
  }

  /** Nothing that follows can change how the engine reads the text written so far. */
  protected closeText(): void {
    this.#openText = undefined;
  }

  protected textSource(source: string): void {
    if (source === "") return;
    this.#openText = this.#chunks.push(source) - 1;
    this.appetite.passText(source);
  }

  #queue({ value, swallowed = "", atBlockEdge }: Text): void {
    const run = (this.#run ??= { value: "", swallowed: "", atBlockEdge: false });
    if (run.value === "") {
      run.swallowed ||= swallowed;
      run.atBlockEdge = atBlockEdge === true;
    }
    run.value += value;
  }

  #comment(value: string): void {
    const right = this.printer.delimiters[1];
    const safe = `*${value}`.replaceAll(`*${right}`, () => `* ${right}`);
    this.tag({ name: "*", layout: `${safe}*` });
  }

  /** A verbatim block is kept for the text that needs it, and vanishes around the rest. */
  #verbatim({ body }: Verbatim): void {
    for (const node of body) {
      if (node.type !== "Text" || !this.#needsVerbatim(node.value, 1)) {
        this.statement(node);
        continue;
      }
      const rest = this.#enclose(node);
      this.#queue(rest === node.value ? node : build.text(rest));
    }
  }

  #needsVerbatim(text: string, least: number): boolean {
    const { spelling, delimiters } = this.printer;
    if (!text.includes(delimiters[0])) return false;
    const held = text.slice(0, spelling.text.verbatimLength(text, delimiters));
    return (held.match(this.#hazard)?.length ?? 0) >= least;
  }

  /** Writes as much of the text as a verbatim block can hold, and returns the rest. */
  #enclose({ value, swallowed = "" }: Pick<Text, "value" | "swallowed">): string {
    const { verbatim, verbatimLength } = this.printer.spelling.text;
    const length = verbatimLength(value, this.printer.delimiters);
    this.flush();
    if ((this.appetite.isUnsure && lineBreakAt(value)) || this.#joinsDangerously(value)) this.#printed("");
    this.tag(tag(verbatim));
    this.plain(value.slice(0, length), swallowed);
    this.tag(tag(`/${verbatim}`));
    return value.slice(length);
  }

  protected flush(isLast = false): void {
    const run = this.#run;
    if (!run) return;
    this.#run = undefined;
    let { value, swallowed } = run;
    const first = lineBreakAt(value);
    // Outside its blocks, a child template prints nothing.
    const isIdle = this.#isChildTemplate && this.#depth === 0;
    if (isIdle && value.trim() === "") return this.textSource(swallowed + value);
    const isPromised = !run.atBlockEdge && !isIdle;
    if (this.appetite.isUnsure && first && !isPromised) {
      this.textSource(first);
      [value, swallowed] = [value.slice(first.length), ""];
    } else if (this.appetite.isUnsure && first) {
      const eats = this.printer.syntax.newlineAfterTag.get("$") === "eats";
      this.#printed(eats ? first : "");
      if (eats) [value, swallowed] = [value.slice(first.length), first];
    } else if (swallowed !== "" && !first && (this.appetite.lineBreaks === 0 || this.appetite.isUnsure)) {
      if (!isPromised && this.appetite.isUnsure) this.textSource(swallowed);
      else if (this.#chunks.length > 0 && !(isLast && value === "")) this.#joinLines();
      if (this.appetite.isUnsure && this.appetite.lineBreaks < 2) swallowed = "";
    }
    if (this.#joinsDangerously(value)) this.#printed("");
    this.#escaped(value, swallowed, isLast);
  }

  /** Keeps a line break in the source that the target would print and the old engine did not. */
  #joinLines(): void {
    const { lineJoiner } = this.printer.spelling.text;
    if (lineJoiner) this.tag(lineJoiner);
  }

  /** Text on the two sides of a tag that compiles to nothing can join into `<?`, `?>` or a delimiter. */
  #joinsDangerously(value: string): boolean {
    const before = this.#openText === undefined ? undefined : this.#chunks[this.#openText];
    if (before === undefined || value === "") return false;
    const seam = before.slice(-1) + value.charAt(0);
    return seam === "<?" || seam === "?>" || this.printer.delimiters[0].includes(seam);
  }

  #escaped(value: string, swallowed: string, isLast: boolean): void {
    let start = 0;
    let layout = swallowed;
    let mayEnclose = true;
    for (let found; (found = this.#nextHazard(value, start)); layout = "") {
      const lineStart = Math.max(start, value.lastIndexOf("\n", found.index) + 1);
      const rest = value.slice(lineStart).trimStart();
      const enclosed = rest.slice(0, lineEndAfter(rest, rest.lastIndexOf(this.printer.delimiters[1])));
      mayEnclose &&= this.#needsVerbatim(enclosed, this.printer.spelling.text.verbatimFrom);
      if (mayEnclose && value.length - rest.length <= found.index) {
        this.#beforeTag(value.slice(start, value.length - rest.length), layout);
        start = value.length - rest.length + enclosed.length - this.#enclose({ value: enclosed }).length;
      } else {
        this.#beforeTag(value.slice(start, found.index), layout);
        this.#printed(found[0]);
        start = found.index + found[0].length;
      }
    }
    if (isLast) this.plain(value.slice(start), layout);
    else this.#beforeTag(value.slice(start), layout);
  }

  #nextHazard(value: string, start: number): RegExpExecArray | null {
    this.#hazard.lastIndex = start;
    return this.#hazard.exec(value);
  }

  /** Text that is safe in the middle of a run may not be so at its end, directly before a tag. */
  #beforeTag(text: string, swallowed: string): void {
    const [left] = this.printer.delimiters;
    // With `{{` for a delimiter, a `{` before a tag would open it one character early.
    const early = (text + left).indexOf(left, text.length - left.length + 1);
    const unsafe = Math.min(early, this.#nextHazard(text, Math.max(0, text.length - 2))?.index ?? early);
    if (unsafe === text.length) return this.plain(text, swallowed);
    this.#beforeTag(text.slice(0, unsafe), swallowed);
    this.#printed(text.slice(unsafe));
  }

  /** Writes text after as many of the `swallowed` line breaks as the engine takes, or more to protect its own. */
  protected plain(text: string, swallowed: string): void {
    const { lineBreaks } = this.appetite;
    const first = lineBreakAt(text);
    if (first) this.textSource(first.repeat(lineBreaks) + text);
    else if (swallowed === "") this.textSource(text);
    else this.textSource(lineBreaksIn(swallowed).slice(0, lineBreaks).join("") + text);
  }

  #printed(text: string): void {
    const { printer } = this;
    const hasTag = text === printer.delimiters[0] && printer.syntax.newlineAfterTag.has("ldelim");
    const isFiltered = this.#filters > 0 && !(printer.syntax.reservedName === "" && /^[{\s]*$/.test(text));
    const print: Statement = { type: "Print", value: build.string(text), ...(isFiltered && { raw: true }) };
    this.parts(hasTag ? [tag("ldelim")] : printer.parts(print));
  }
}

function lineEndAfter(text: string, offset: number): number {
  const length = text.slice(offset + 1).search(/[\r\n]/);
  return length < 0 ? text.length : offset + 1 + length;
}
