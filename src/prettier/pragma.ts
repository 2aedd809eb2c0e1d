import type { Template } from "../ast/index.ts";
import { findAll } from "../ast/walk.ts";
import { isBlockElement } from "../check/browser-space.ts";
import { parse } from "../parse/index.ts";
import { printerFor } from "../print/targets.ts";
import type { Parses } from "./format.ts";

/** Prettier asks before the delimiters are known, so any few signs before a `*` count as one. */
const FIRST_COMMENT = /^\s*[^\s\w*]{1,8}?\*([^]*?)\*[^\s\w*]/;

function firstCommentHas(text: string, pragma: RegExp): boolean {
  return pragma.test(FIRST_COMMENT.exec(text)?.[1] ?? "");
}

export const hasPragma = (text: string): boolean =>
  firstCommentHas(text, /(?<![\w.])@(?:format|prettier)(?!\S)/);

export const hasIgnorePragma = (text: string): boolean =>
  firstCommentHas(text, /(?<![\w.])@no(?:format|prettier)(?!\S)/);

function textOf(template: Template): string {
  return findAll(template, "Text")
    .map(({ value }) => value)
    .join("");
}

/** Puts the comment before `text`, and reads the result. It has a line of its own only where that line's end does not show. */
export function withPragma(text: string, parses: Parses, isStrict: boolean): Parses {
  const [left, right] = printerFor(parses[0].dialect, parses[0].options).delimiters;
  const comment = `${left}* @format *${right}`;
  const keepsText = (start: string): boolean =>
    parses.every(({ dialect, options }) => {
      const read = (source: string): string => textOf(parse(source, { ...options, dialect }));
      return read(start + text) === read(text);
    });
  const startsWithBlock = !isStrict && isBlockElement(/^<([!\w]+)[\s>]/.exec(text)?.[1] ?? "");
  const source = (startsWithBlock || keepsText(`${comment}\n`) ? `${comment}\n` : comment) + text;
  const reread = ({ dialect, options }: Template): Template => parse(source, { ...options, dialect });
  const [first, ...others] = parses;
  return [reread(first), ...others.map(reread)];
}
