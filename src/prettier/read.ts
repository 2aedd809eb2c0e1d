import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { withinBulk } from "../analysis/bulk.ts";
import type { DialectName, EngineOptions, Template } from "../ast/index.ts";
import { notUtf8 } from "../diagnostics/catalogue/print.ts";
import { TemplateError, fail } from "../diagnostics/template-error.ts";
import { escapeRegExp } from "../escape-regexp.ts";
import { guessEngine } from "../parse/detect.ts";
import { parse } from "../parse/index.ts";
import type { Parses } from "./format.ts";

export interface ReadOptions {
  readonly filepath?: string | undefined;
  readonly templateDelimiters?: string | undefined;
}

function isUtf8File(path: string | undefined): boolean {
  try {
    const bytes = path === undefined ? undefined : readFileSync(path);
    return bytes !== undefined && isUtf8(bytes) && bytes.includes("\ufffd");
  } catch {
    // An editor may name a file that it has not saved yet.
    return false;
  }
}

/** Prettier has already put U+FFFD for each byte that it could not read. Only the file tells if one is real. */
function checkEncoding(source: string, { filepath }: ReadOptions): void {
  const start = source.indexOf("\ufffd");
  if (start >= 0 && !isUtf8File(filepath))
    fail(notUtf8, { name: "template", source, range: { start, end: start + 1 } });
}

function statedOptions({ templateDelimiters = "" }: ReadOptions): EngineOptions {
  const [left, right, more] = templateDelimiters.trim().split(/\s+/);
  if (!left) return {};
  if (!right || more !== undefined)
    throw new Error(
      `Invalid templateDelimiters value. Expected two delimiters with a space between them, such as "<{ }>", but received ${JSON.stringify(templateDelimiters)}.`,
    );
  return { delimiters: [left, right] };
}

/** `{ $name }` suggests an older engine, but proves nothing: to the newer ones it is text, as in a script. */
function candidatesDespitePadding(source: string, options: EngineOptions): readonly DialectName[] {
  const paddedVariable = new RegExp(`${escapeRegExp(options.delimiters?.[0] ?? "{")}\\s+(?=\\$)`, "g");
  const without = source.replace(paddedVariable, "");
  return without === source ? [] : guessEngine([without], options).candidates;
}

/** Every dialect that fits is kept, and the file is then formatted so that it is safe in all of them. */
function parseAsDetected(source: string, stated: EngineOptions): Parses {
  const { dialect, candidates, options } = guessEngine([source], stated);
  const others = candidatesDespitePadding(source, { ...options, ...stated });
  const parses: Template[] = [];
  const errors: TemplateError[] = [];
  for (const candidate of new Set([dialect, ...candidates, ...others])) {
    let parsed: Template | undefined;
    try {
      parsed = parse(source, { ...options, ...stated, dialect: candidate });
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      errors.push(error);
    }
    if (parsed) parses.push(withinBulk(parsed, parses.length + 1));
  }
  const [first, ...rest] = parses;
  if (!first) throw errors[0] ?? new TypeError("Detection gave no dialect.");
  return [first, ...rest];
}

export function readTemplate(source: string, dialect: DialectName | undefined, options: ReadOptions): Parses {
  checkEncoding(source, options);
  const stated = statedOptions(options);
  return dialect ? [withinBulk(parse(source, { ...stated, dialect }))] : parseAsDetected(source, stated);
}
