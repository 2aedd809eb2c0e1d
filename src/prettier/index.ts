import type { Parser, ParserOptions, Plugin, Printer, SupportLanguage, SupportOptions } from "prettier";
import type { DialectName } from "../ast/index.ts";
import { type Range, positionAt } from "../diagnostics/position.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import type { Composed } from "./compose.ts";
import { type Parses, formatTemplate } from "./format.ts";
import { hasIgnorePragma, hasPragma, withPragma } from "./pragma.ts";
import { type ReadOptions, readTemplate } from "./read.ts";

/** Prettier sees a file as one node. The cursor's line is a second, so that it need not search the whole file for it. */
interface FileNode extends Range {
  readonly type: "file";
  readonly parses: Parses;
  readonly cursorLine: LineNode | undefined;
}

interface LineNode extends Range {
  readonly type: "line";
}

type Node = FileNode | LineNode;
type Options = ParserOptions<Node> & ReadOptions;

const AST_FORMAT = "tpl-migrate";

/** Prettier draws a code frame for an error that has a `loc`. */
function withCodeFrame<Result>(source: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const { code, range, line, column, diagnostic } = error;
    const loc = { start: { line, column }, end: positionAt(source, range.end) };
    throw Object.assign(new SyntaxError(`${diagnostic.message} (${line}:${column})`), { code, loc });
  }
}

function lineAt(source: string, offset: number): LineNode {
  const start = offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
  return { type: "line", start, end: (source.indexOf("\n", offset) + 1 || source.length + 1) - 1 };
}

function parserFor(dialect?: DialectName): Parser<Node> {
  return {
    astFormat: AST_FORMAT,
    parse(source, options: Options) {
      const parses = withCodeFrame(source, () => readTemplate(source, dialect, options));
      const { cursorOffset } = options;
      const cursorLine =
        typeof cursorOffset === "number" && cursorOffset >= 0 ? lineAt(source, cursorOffset) : undefined;
      return { type: "file", start: 0, end: source.length, parses, cursorLine };
    },
    locStart: ({ start }) => start,
    locEnd: ({ end }) => end,
    hasPragma,
    hasIgnorePragma,
  };
}

/** Where an offset of the source went. One within a change goes to that change's `side`. */
function moved(offset: number, side: keyof Range, { changes }: Composed): number {
  const change = changes.findLast(({ edit }) => edit.start < offset);
  if (!change) return offset;
  return offset < change.edit.end ? change[side] : change.end + offset - change.edit.end;
}

const printer: Printer<Node> = {
  print({ node }, options, print, lineText) {
    if (node.type === "line") return String(lineText);
    const { originalText, insertPragma, requirePragma, useTabs = false } = options;
    const { printWidth, tabWidth, singleQuote, htmlWhitespaceSensitivity, endOfLine } = options;
    const style = { printWidth, tabWidth, useTabs, singleQuote, htmlWhitespaceSensitivity, endOfLine };
    const composed = withCodeFrame(originalText, () => formatTemplate(node.parses, style));
    const { text } = composed;
    if (insertPragma && !requirePragma && !hasPragma(text)) {
      // A pragma on the first line changes the margin of the tags that break there.
      const isStrict = htmlWhitespaceSensitivity === "strict";
      return withCodeFrame(text, () => formatTemplate(withPragma(text, node.parses, isStrict), style)).text;
    }
    if (!node.cursorLine) return text;
    const [start, end] = [
      moved(node.cursorLine.start, "start", composed),
      moved(node.cursorLine.end, "end", composed),
    ];
    return [text.slice(0, start), print("cursorLine", text.slice(start, end)), text.slice(end)];
  },
  getVisitorKeys: ({ type }) => (type === "file" ? ["cursorLine"] : []),
};

export const languages: SupportLanguage[] = [
  {
    name: "Smarty",
    parsers: ["tpl", "templatelite", "smarty2", "smarty", "fenom"],
    extensions: [".tpl"],
    vscodeLanguageIds: ["smarty", "fenom"],
  },
];

export const parsers: Record<DialectName | "tpl", Parser> = {
  tpl: parserFor(),
  templatelite: parserFor("templatelite"),
  smarty2: parserFor("smarty2"),
  smarty: parserFor("smarty"),
  fenom: parserFor("fenom"),
};

export const printers: Record<string, Printer> = { [AST_FORMAT]: printer };

export const options: SupportOptions = {
  templateDelimiters: {
    type: "string",
    category: "Templates",
    description: 'The left and the right delimiter, with a space between them: "<{ }>".',
  },
};

const plugin: Plugin = { languages, parsers, printers, options };

export default plugin;
