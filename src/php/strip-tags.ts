import type { Bytes } from "./bytes.ts";
import type { PhpRuntime } from "./runtime.ts";
import { lower } from "./text.ts";

const SPACE = /[ \t-\r]/;

type State = "text" | "tag" | "code" | "declaration" | "comment";

/** Reduces `</B class="x">` to `<b>`, the form in which allowed tags are listed. */
function bareTag(tag: Bytes, php: PhpRuntime): Bytes {
  const name = /^<[ \t-\r]*([^ \t-\r>]*>?)/.exec(lower(tag))?.[1] ?? "";
  return `<${name.replace(php.version === 5 ? /^\/|>$/g : /^\/|\/?>$/g, "")}>`;
}

/** PHP's scanner is no HTML parser: it counts brackets and quotes, and the result hangs on each of its habits. */
class TagStripper {
  output = "";
  #state: State = "text";
  #tag = "";
  #quote = "";
  #codeQuote = "";
  #openBrackets = 0;
  #openParentheses = 0;
  #isXml = false;
  readonly #text: Bytes;
  readonly #allowed: Bytes;
  readonly #php: PhpRuntime;

  constructor(text: Bytes, allowed: Bytes, php: PhpRuntime) {
    this.#text = text;
    this.#allowed = lower(allowed);
    this.#php = php;
  }

  read(index: number): void {
    const byte = this.#text.charAt(index);
    if (byte === "\0") return;
    if (byte === ">") this.#close(index);
    else if (byte === "<") this.#open(index);
    else if (byte === '"' || byte === "'") this.#readQuote(byte, index);
    else if (this.#state === "tag") this.#readInTag(byte, index);
    else if (this.#state === "code") this.#readInCode(byte, index);
    else if (this.#state === "declaration") this.#readInDeclaration(index);
    else this.#keep(byte);
  }

  #endsWith(ending: Bytes, index: number): boolean {
    return lower(this.#text.slice(Math.max(0, index + 1 - ending.length), index + 1)) === ending;
  }

  #keep(byte: Bytes): void {
    if (this.#state === "text") this.output += byte;
    else if (this.#state === "tag" && this.#allowed) this.#tag += byte;
  }

  #open(index: number): void {
    if (this.#quote) return;
    if (SPACE.test(this.#text.charAt(index + 1))) {
      this.#keep("<");
    } else if (this.#state === "text") {
      this.#state = "tag";
      this.#codeQuote = "";
      this.#tag = "<";
    } else if (this.#state === "tag") {
      this.#openBrackets++;
    }
  }

  #close(index: number): void {
    if (this.#openBrackets > 0 && (this.#state !== "comment" || this.#php.version === 5)) {
      this.#openBrackets--;
      return;
    }
    if (this.#quote) return;
    this.#keep(">");
    if (this.#state === "tag") {
      if (this.#isXml && this.#endsWith("->", index)) return;
      if (this.#allowed && this.#allowed.includes(bareTag(this.#tag, this.#php))) this.output += this.#tag;
      this.#isXml = false;
    } else if (this.#state === "code") {
      if (this.#openParentheses !== 0 || this.#codeQuote === '"' || !this.#endsWith("?>", index)) return;
    } else if (this.#state === "comment" && !this.#endsWith("-->", index)) {
      return;
    }
    this.#state = "text";
  }

  #readQuote(quote: Bytes, index: number): void {
    this.#keep(quote);
    if (this.#state === "text" || (this.#state === "comment" && this.#php.version === 8)) return;
    if (this.#state !== "tag" && this.#text[index - 1] === "\\") return;
    if (this.#state === "code") this.#codeQuote = this.#codeQuote === quote ? "" : quote;
    if (this.#quote === "") this.#quote = quote;
    else if (this.#quote === quote) this.#quote = "";
  }

  #readInTag(byte: Bytes, index: number): void {
    if (this.#text[index - 1] === "<" && (byte === "!" || byte === "?")) {
      this.#state = byte === "!" ? "declaration" : "code";
      this.#openParentheses = 0;
    } else {
      this.#keep(byte);
    }
  }

  #readInCode(byte: Bytes, index: number): void {
    if (byte === "(" || byte === ")") {
      if (!this.#codeQuote) this.#openParentheses += byte === "(" ? 1 : -1;
    } else if (
      this.#php.version === 5 ? this.#endsWith("xml", index) : index > 4 && this.#endsWith("<?xml", index)
    ) {
      this.#state = "tag";
      this.#isXml = this.#php.version === 8;
    }
  }

  #readInDeclaration(index: number): void {
    if (this.#endsWith("!--", index)) this.#state = "comment";
    else if (this.#endsWith("doctype", index)) this.#state = "tag";
  }
}

/** `allowed` lists the tags to keep, as in "<b><i>". */
export function stripTags(text: Bytes, php: PhpRuntime, allowed: Bytes = ""): Bytes {
  if (!/[<\0]/.test(text)) return text;
  php.spend("steps", text.length / 4);
  const stripper = new TagStripper(text, allowed, php);
  for (let index = 0; index < text.length; index++) stripper.read(index);
  return stripper.output;
}
