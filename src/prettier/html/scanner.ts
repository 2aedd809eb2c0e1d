import { DEFAULT_LIMITS } from "../../diagnostics/limits.ts";
import type { Range } from "../../diagnostics/position.ts";
import { LimitError } from "../../php/runtime.ts";
import { CODE_ELEMENTS, PREFORMATTED_ELEMENTS, RAW_TEXT_ELEMENTS, VOID_ELEMENTS } from "./elements.ts";

/** Where a browser is in its reading. Template tags cut the markup anywhere, so this carries over them. */
export interface HtmlState {
  readonly mode: "text" | "tag" | "value" | "raw" | "enclosed";
  /** The tag being read, or the element whose raw text this is. */
  readonly name: string;
  readonly isClosing: boolean;
  /** What ends a value, a comment or the like. In a tag, `=` while a value is still to come. */
  readonly until: string;
  /** The element that keeps its white space, and how many of that name are open. */
  readonly preformatted: string;
  readonly depth: number;
  /** How many `[[` are open within the outermost. */
  readonly innerHostTags: number;
}

/** What white space means in a stretch: it collapses in `flow`, parts `attributes`, and indents `code`. */
export type Region = "flow" | "attributes" | "code" | "exact";

/** `<name` or `</name`, or the `>` or `/>` that ends it. */
export interface TagPart extends Range {
  readonly kind: "tagStart" | "tagEnd";
  readonly name: string;
  readonly isClosing: boolean;
  /** A browser is sure to take it so. */
  readonly isSure: boolean;
}

export interface Stretch extends Range {
  readonly kind: Region;
}

export type HtmlToken = TagPart | Stretch;

export const IN_TEXT: HtmlState = {
  mode: "text",
  name: "",
  isClosing: false,
  until: "",
  preformatted: "",
  depth: 0,
  innerHostTags: 0,
};

/** `[[…]]` is a tag of MODX, whose parameters span lines. */
const MARKUP_START =
  /<(\/?)(!doctype|[a-z][\w:.-]*(?![^\s/<>])|$)|<!--|<!\[CDATA\[|<\?|\[\[(?=[!*$%+~a-z-])/gi;
const IN_TAG = /=\s*(["']|$)|\/?>|<(?=[a-z/])/gi;
const HOST_BRACKETS = /\[\[|\]\]/g;
const KEEPS_SPACE = /white-space\s*:\s*(?:pre|break-spaces)/i;
const ENCLOSURES = new Map([
  ["<!--", "-->"],
  ["<![cdata[", "]]>"],
  ["<?", ">"],
  ["[[", "]]"],
]);
const RAW_TEXT_ENDS = new Map([...RAW_TEXT_ELEMENTS].map((name) => [name, new RegExp(`</${name}`, "gi")]));

/** All the tokens of a text are held at once, in each way that it can be read. */
const STEPS_FOR_A_TOKEN = 4;

function find(pattern: RegExp | undefined, text: string, from: number): RegExpExecArray | null {
  if (!pattern) return null;
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Reads the text between two template tags. It follows HTML's tokenizer as far as white space depends on it. */
class Scan {
  state: { -readonly [Key in keyof HtmlState]: HtmlState[Key] };
  readonly tokens: HtmlToken[] = [];
  readonly #text: string;
  readonly #offset: number;
  #at = 0;
  /** To a browser, a tag that follows one without a `>` is a part of that one. */
  #cutShortAt = -1;

  constructor(text: string, offset: number, state: HtmlState) {
    this.state = { ...state };
    this.#text = text;
    this.#offset = offset;
  }

  run(): void {
    while (this.#at < this.#text.length) {
      if (this.tokens.length * STEPS_FOR_A_TOKEN > DEFAULT_LIMITS.steps) throw new LimitError("steps");
      const { mode } = this.state;
      if (mode === "text") this.#flow();
      else if (mode === "tag") this.#attributes();
      else if (mode === "value") this.#value();
      else if (mode === "raw") this.#rawText();
      else this.#enclosed();
    }
  }

  #passTo(to: number | undefined, region: Region): void {
    const start = this.#offset + this.#at;
    this.#at = to ?? this.#text.length;
    const end = this.#offset + this.#at;
    const kind = this.state.depth > 0 ? "exact" : region;
    if (end > start) this.tokens.push({ kind, start, end });
  }

  #passTagPart(kind: TagPart["kind"], length: number): void {
    const { name, isClosing } = this.state;
    const start = this.#offset + this.#at;
    this.tokens.push({
      kind,
      start,
      end: start + length,
      name,
      isClosing,
      isSure: this.#at !== this.#cutShortAt,
    });
    this.#at += length;
  }

  #enter(mode: HtmlState["mode"], until = ""): void {
    this.state.mode = mode;
    this.state.until = until;
  }

  #flow(): void {
    const found = find(MARKUP_START, this.#text, this.#at);
    this.#passTo(found?.index, "flow");
    if (!found) return;
    const [opening, slash, name] = found;
    if (name === undefined) {
      const isPhp = opening === "<?" && !this.#text.startsWith("xml", this.#at + 2);
      this.#enter("enclosed", isPhp ? "?>" : ENCLOSURES.get(opening.toLowerCase()));
      // The dashes that open a comment may also close it: `<!-->`.
      return this.#passTo(this.#at + 2, "exact");
    }
    this.#enter("tag");
    this.state.name = name.toLowerCase();
    this.state.isClosing = slash === "/";
    this.#passTagPart("tagStart", opening.length);
  }

  #attributes(): void {
    const first = this.#text.charAt(this.#at);
    if (this.state.until === "=" && (first === '"' || first === "'")) {
      this.#enter("value", first);
      return this.#passTo(this.#at + 1, "exact");
    }
    const found = find(IN_TAG, this.#text, this.#at);
    this.#enter("tag");
    this.#passTo(found?.index, "attributes");
    if (!found) return;
    const [mark, quote] = found;
    if (quote !== undefined) {
      this.#enter(quote ? "value" : "tag", quote || "=");
      return this.#passTo(this.#at + mark.length, "exact");
    }
    // A tag that lacks its `>` must not hide the next one.
    if (mark === "<") this.#cutShortAt = this.#at;
    this.#passTagPart("tagEnd", mark === "<" ? 0 : mark.length);
    this.#leaveTag(mark === "/>");
  }

  #leaveTag(isSelfClosing: boolean): void {
    const { state } = this;
    const { name, isClosing } = state;
    if (state.depth === 0 && !isClosing && PREFORMATTED_ELEMENTS.has(name)) state.preformatted = name;
    const hasContent = !VOID_ELEMENTS.has(name) && (!isSelfClosing || PREFORMATTED_ELEMENTS.has(name));
    if (name !== "" && name === state.preformatted && hasContent) state.depth += isClosing ? -1 : 1;
    if (state.depth <= 0) [state.preformatted, state.depth] = ["", 0];
    const isRaw = !isClosing && RAW_TEXT_ELEMENTS.has(name);
    this.#enter(isRaw ? "raw" : "text");
    state.name = isRaw ? name : "";
    state.isClosing = false;
  }

  #value(): void {
    const end = this.#text.indexOf(this.state.until, this.#at);
    const value = this.#text.slice(this.#at, end < 0 ? undefined : end);
    if (this.state.depth === 0 && KEEPS_SPACE.test(value)) this.state.preformatted = this.state.name;
    this.#passTo(end < 0 ? undefined : end + 1, "exact");
    if (end >= 0) this.#enter("tag");
  }

  #rawText(): void {
    const { name } = this.state;
    const found = find(RAW_TEXT_ENDS.get(name), this.#text, this.#at);
    this.#passTo(found?.index, CODE_ELEMENTS.has(name) ? "code" : "exact");
    if (found) [this.state.mode, this.state.name] = ["text", ""];
  }

  #enclosed(): void {
    const { until } = this.state;
    if (until === "]]") return this.#hostTag();
    const end = this.#text.indexOf(until, this.#at);
    this.#passTo(end < 0 ? undefined : end + until.length, "exact");
    if (end >= 0) this.#enter("text");
  }

  #hostTag(): void {
    const found = find(HOST_BRACKETS, this.#text, this.#at);
    this.#passTo(found ? found.index + 2 : undefined, "exact");
    if (!found) return;
    if (found[0] === "[[") this.state.innerHostTags++;
    else if (this.state.innerHostTags > 0) this.state.innerHostTags--;
    else this.#enter("text");
  }
}

export interface Scanned {
  readonly tokens: readonly HtmlToken[];
  readonly state: HtmlState;
}

/** Reads `text`, which stands at `offset` in its file. */
export function scanHtml(text: string, offset: number, state: HtmlState): Scanned {
  const scan = new Scan(text, offset, state);
  scan.run();
  return scan;
}
