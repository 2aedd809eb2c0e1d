/** A PHP block as it is written to its file. It means on PHP 8 what it meant on PHP 5, as far as spelling goes. */
import { HEADING } from "./headings.ts";
import { OPEN_TAG, type PhpToken, isBlank, tokenize } from "./tokens.ts";

const QUOTES = new Set(['"', "`", "T_START_HEREDOC", "T_END_HEREDOC"]);
const OPENS_CODE_IN_QUOTES = new Set(["T_CURLY_OPEN", "T_DOLLAR_OPEN_CURLY_BRACES"]);
const NEEDS_NO_SEMICOLON = new Set([";", "{", "}", ":"]);

/** The new text of each token that PHP 8 would refuse: `=& new`, `$text{0}`, `$row[key]` and `(real)`. */
function respellings(tokens: readonly PhpToken[]): Map<PhpToken, string> {
  const code = tokens.filter((token) => !isBlank(token));
  const typeAt = (at: number): string | undefined => code[at]?.type;
  const changes = new Map<PhpToken, string>();
  const endsVariable = (at: number): boolean =>
    typeAt(at) === "T_VARIABLE" ||
    typeAt(at) === "]" ||
    changes.get(code[at] as PhpToken) === "]" ||
    (typeAt(at) === "T_STRING" && typeAt(at - 1) === "T_OBJECT_OPERATOR");
  const open: ("quotes" | "braces" | "offset")[] = [];
  code.forEach((token, at) => {
    const { type, text } = token;
    const isQuoted = open.at(-1) === "quotes";
    if (QUOTES.has(type)) {
      if (isQuoted) open.pop();
      else open.push("quotes");
    } else if (OPENS_CODE_IN_QUOTES.has(type)) {
      open.push("braces");
    } else if (isQuoted) {
      return;
    } else if (type === "{") {
      open.push(endsVariable(at - 1) ? "offset" : "braces");
      if (open.at(-1) === "offset") changes.set(token, "[");
    } else if (type === "}") {
      if (open.pop() === "offset") changes.set(token, "]");
    } else if (type === "&" && typeAt(at - 1) === "=" && typeAt(at + 1) === "T_NEW") {
      changes.set(token, "");
    } else if (type === "T_DOUBLE_CAST") {
      if (/real/i.test(text)) changes.set(token, "(float)");
    } else if (
      type === "T_STRING" &&
      typeAt(at - 1) === "[" &&
      typeAt(at + 1) === "]" &&
      endsVariable(at - 2)
    ) {
      // A word in capitals is taken for a constant.
      if (/[a-z]/.test(text) && !/^(?:true|false|null)$/i.test(text)) changes.set(token, `'${text}'`);
    }
  });
  return changes;
}

/** The closing tag used to end the last statement. */
function ending(last: PhpToken, written: string): string {
  if (last.type === "T_INLINE_HTML" || last.type === "T_CLOSE_TAG") return " ?><?php";
  return NEEDS_NO_SEMICOLON.has(written) || last.type === "T_OPEN_TAG" ? "" : ";";
}

/** Takes away the indentation that the template gave the block. A line within a string is not among `lines`. */
function dedent(lines: readonly string[]): string {
  const indents = lines.slice(1).flatMap((line) => /^[ \t]*(?=\S)/.exec(line) ?? []);
  const startsBesideTag = /\S/.test(lines[0] ?? "");
  const indent = (startsBesideTag ? indents.toSorted((a, b) => a.length - b.length) : indents)[0] ?? "";
  const withoutIndent = (line: string): string => {
    let length = 0;
    while (length < indent.length && line[length] === indent[length]) length++;
    return line.slice(length);
  };
  return lines.map(withoutIndent).join("\n").trim();
}

export function modernizePhp(code: string): { readonly code: string; readonly isRespelled: boolean } {
  const tokens = tokenize(OPEN_TAG + code)?.slice(1);
  if (!tokens) return { code: code.trim(), isRespelled: false };
  const changes = respellings(tokens);
  const last = tokens.findLast((token) => !isBlank(token));
  const lines = [""];
  for (const token of tokens) {
    let text = changes.get(token) ?? token.text;
    if (token === last) text += ending(token, text);
    if (token.type === "T_COMMENT" && HEADING.test(text)) text = text.replace(" ", "  ");
    const [rest = "", ...further] = isBlank(token) ? text.split("\n") : [text];
    lines.push(`${lines.pop()}${rest}`);
    for (const line of further) lines.push(line);
  }
  // `<?= $a ?>` comes as `echo` and a blank before its own.
  return { code: dedent(lines).replace(/^echo +/, "echo "), isRespelled: changes.size > 0 };
}
