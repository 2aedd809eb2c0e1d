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
}

/** What white space means in a stretch: it collapses in `flow`, parts `attributes`, and indents `code`. */
export type Region = "flow" | "attributes" | "code" | "exact";

export interface HtmlListener {
  stretch(start: number, end: number, region: Region): void;
  /** `<name` or `</name` */
  tagStart(start: number, end: number, state: HtmlState): void;
  /** `>` or `/>` */
  tagEnd(start: number, end: number, state: HtmlState): void;
}

export const IN_TEXT: HtmlState = {
  mode: "text",
  name: "",
  isClosing: false,
  until: "",
  preformatted: "",
  depth: 0,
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

function find(pattern: RegExp | undefined, text: string, from: number): RegExpExecArray | null {
  if (!pattern) return null;
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Reads the text between two template tags. It follows HTML's tokenizer as far as white space depends on it. */
class Scan {
  state: { -readonly [Key in keyof HtmlState]: HtmlState[Key] };
  readonly #text: string;
  readonly #offset: number;
  readonly #listener: HtmlListener | undefined;
  #at = 0;

  constructor(text: string, offset: number, state: HtmlState, listener: HtmlListener | undefined) {
    this.state = { ...state };
    this.#text = text;
    this.#offset = offset;
    this.#listener = listener;
  }

  run(): void {
    while (this.#at < this.#text.length) {
      const { mode } = this.state;
      if (mode === "text") this.#flow();
      else if (mode === "tag") this.#attributes();
      else if (mode === "value") this.#value();
      else if (mode === "raw") this.#rawText();
      else this.#enclosed();
    }
  }

  #passTo(end: number | undefined, region: Region): void {
    const [from, to] = [this.#at, end ?? this.#text.length];
    const isExact = this.state.depth > 0 && region !== "attributes";
    if (to > from)
      this.#listener?.stretch(this.#offset + from, this.#offset + to, isExact ? "exact" : region);
    this.#at = to;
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
    const start = this.#offset + this.#at;
    this.#at += opening.length;
    this.#listener?.tagStart(start, start + opening.length, this.state);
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
    const start = this.#offset + this.#at;
    const length = mark === "<" ? 0 : mark.length;
    this.#at += length;
    this.#listener?.tagEnd(start, start + length, this.state);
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
    if (until.startsWith("]]") && until !== "]]>") return this.#hostTag();
    const end = this.#text.indexOf(until, this.#at);
    this.#passTo(end < 0 ? undefined : end + until.length, "exact");
    if (end >= 0) this.#enter("text");
  }

  /** These nest, so `until` holds one `]]` for each that is open. */
  #hostTag(): void {
    const found = find(HOST_BRACKETS, this.#text, this.#at);
    this.#passTo(found ? found.index + 2 : undefined, "exact");
    if (!found) return;
    const until = found[0] === "[[" ? `${this.state.until}]]` : this.state.until.slice(2);
    this.#enter(until === "" ? "text" : "enclosed", until);
  }
}

/** Reads `text`, which stands at `offset` in its file, and returns the state after it. */
export function scanHtml(text: string, offset: number, state: HtmlState, listener?: HtmlListener): HtmlState {
  const scan = new Scan(text, offset, state, listener);
  scan.run();
  return scan.state;
}
