import { createRequire } from "node:module";
import type { Engine } from "php-parser";

export interface PhpToken {
  /** PHP's name for it, such as `T_VARIABLE`, or else the sign itself. */
  readonly type: string;
  readonly text: string;
}

export const OPEN_TAG = "<?php ";

let engine: Engine | undefined;

/** Loaded on first use, since most sites have no PHP in their templates. */
export function phpParser(): Engine {
  if (engine) return engine;
  const library = createRequire(import.meta.url)("php-parser") as { Engine: typeof Engine };
  return (engine = new library.Engine({ parser: { version: "8.2" }, ast: { withPositions: true } }));
}

/** The tokens of a whole file, or `undefined` if it holds something that is none. Their texts add up to it. */
export function tokenize(source: string): PhpToken[] | undefined {
  try {
    const tokens = phpParser()
      .tokenGetAll(source)
      .map((token) =>
        typeof token === "string"
          ? { type: token, text: token }
          : { type: token[0] ?? "", text: token[1] ?? "" },
      );
    return tokens.map(({ text }) => text).join("") === source ? tokens : undefined;
  } catch {
    return undefined;
  }
}

export function isBlank({ type }: PhpToken): boolean {
  return type === "T_WHITESPACE" || type === "T_COMMENT" || type === "T_DOC_COMMENT";
}
