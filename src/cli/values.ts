import { DIALECT_NAMES, type DialectName } from "../ast/index.ts";
import { findEntry, CATALOGUE } from "../diagnostics/catalogue/index.ts";
import { didYouMean, nearest } from "../project/suggest.ts";
import { listed } from "../project/wording.ts";
import { FORMATS, type Format, formatOfFile } from "../report/formats.ts";

/** Where a value was written: on the command line, or in the settings file. */
export interface Origin {
  /** Makes a path absolute. */
  resolve(path: string): string;
  /** Stops with an error. `fault` goes on from the option's name, as in "takes a number". */
  reject(fault: string): never;
}

export type Reader<Value> = (text: string, origin: Origin) => Value;

export const anyText: Reader<string> = (text, origin) => text || origin.reject("needs a value.");

export const path: Reader<string> = (text, origin) => origin.resolve(anyText(text, origin));

export function oneOf<Choice extends string>(choices: readonly Choice[]): Reader<Choice> {
  return (text, origin) =>
    choices.find((choice) => choice === text.toLowerCase()) ??
    origin.reject(
      `takes ${listed(choices, choices.length, "or")}, not \`${text}\`.${didYouMean(nearest(text, choices))}`,
    );
}

export const dialect: Reader<DialectName> = (text, origin) => {
  const plain = text
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/^smarty[3-5]$/, "smarty");
  return DIALECT_NAMES.find((name) => name === plain) ?? oneOf(DIALECT_NAMES)(text, origin);
};

export const yesOrNo: Reader<boolean> = (text, origin) => {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : origin.reject(`takes true or false, not \`${text}\`.`);
};

export function wholeNumber(least: number): Reader<number> {
  return (text, origin) => {
    const number = /^\d+(_\d+)*$/.test(text) ? Number(text.replaceAll("_", "")) : NaN;
    return Number.isSafeInteger(number) && number >= least
      ? number
      : origin.reject(`takes a whole number from ${least} up, not \`${text}\`.`);
  };
}

export const percent: Reader<number> = (text, origin) => {
  const number = /^\d+(\.\d+)? ?%?$/.test(text) ? parseFloat(text) : NaN;
  return number <= 100 ? number : origin.reject(`takes a percentage from 0 to 100, not \`${text}\`.`);
};

export const delimiters: Reader<readonly [string, string]> = (text, origin) => {
  const [left, right, ...more] = text.trim().split(/\s+/);
  return left && right && more.length === 0
    ? [left, right]
    : origin.reject(`takes both delimiters in quotes with a space between, as in "<{ }>", not \`${text}\`.`);
};

export const reservedName: Reader<string> = (text, origin) =>
  /^\$?(\w+)$/.exec(text)?.[1] ?? origin.reject(`takes a variable's name, such as smarty, not \`${text}\`.`);

export const renaming: Reader<readonly [string, string]> = (text, origin) => {
  const [, from, to] = /^\$?(\w+) *= *\$?([A-Za-z_]\w*)$/.exec(text) ?? [];
  return from && to ? [from, to] : origin.reject(`takes two names, as in usr=user, not \`${text}\`.`);
};

export const extension: Reader<string> = (text, origin) =>
  anyText(text.replace(/^\*?\./, "").toLowerCase(), origin);

export const diagnosticCode: Reader<string> = (text, origin) => {
  if (findEntry(text)) return text;
  const codes = CATALOGUE.map(({ code }) => code);
  return origin.reject(`knows no diagnostic \`${text}\`.${didYouMean(nearest(text, codes))}`);
};

export const reportFile: Reader<string> = (text, origin) => {
  const suffixes = Object.values<Format>(FORMATS).flatMap((format) => format.suffixes.slice(0, 1));
  return formatOfFile(text)
    ? origin.resolve(text)
    : origin.reject(`takes a file that ends in ${listed(suffixes, suffixes.length, "or")}, not \`${text}\`.`);
};

export const engine: Reader<readonly [DialectName, string]> = (text, origin) => {
  const [, name, folder] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || folder === undefined)
    return origin.reject(`takes DIALECT=FOLDER, not \`${text}\`.`);
  return [dialect(name.trim(), origin), origin.resolve(folder.trim())];
};

/** A bare name is looked up in PATH. */
export const program: Reader<string> = (text, origin) =>
  /[\\/]/.test(text) ? origin.resolve(text) : anyText(text, origin);

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export const shard: Reader<Shard> = (text, origin) => {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  return index >= 1 && index <= count
    ? { index, count }
    : origin.reject(`takes this machine's number and the number of machines, as in 2/8, not \`${text}\`.`);
};
