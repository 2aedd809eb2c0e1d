import type { Branch, Case, Expression, Statement } from "../ast/index.ts";
import { type OpenToken, type StatementToken, branchOf, loopParts, open, statement } from "./tokens.ts";

// The tags that mean the same in every dialect that has them.

const IF_DIVIDERS = ["elseif", "else"];

/** `range` is filled in later. Having it from the start keeps the commonest node small and of one shape. */
export function print(value: Expression): StatementToken {
  return statement("$", { type: "Print", value, range: undefined });
}

export function opensIf(test: Expression): OpenToken {
  return open(
    "if",
    ({ tags: { range, openTag, closeTag }, body, parts }) => {
      const end = (parts[0]?.openTag ?? closeTag).start;
      const first: Branch = { type: "Branch", test, body, range: { start: range.start, end }, openTag };
      return { type: "If", branches: [first, ...parts.map(branchOf)], range, openTag, closeTag };
    },
    IF_DIVIDERS,
  );
}

export function opensWhile(test: Expression): OpenToken {
  return open("while", (block) => ({ type: "While", setup: [], test, ...loopParts(block) }));
}

export function opensSwitch(subject: Expression, dividers: readonly string[]): OpenToken {
  return open(
    "switch",
    ({ tags, body, parts }) => {
      const cases = parts.map(({ divider: { values, isDefault }, ...part }): Case => {
        return { type: "Case", values, isDefault, ...part };
      });
      return { type: "Switch", subject, preamble: body, cases, ...tags };
    },
    dividers,
  );
}

export function opensVerbatim(name: string): OpenToken {
  return open(name, ({ tags, body }) => ({ type: "Verbatim", body, ...tags }));
}

export function opensStrip(enabled: boolean): OpenToken {
  return {
    ...open("strip", ({ tags, body }) => ({ type: "Strip", enabled, body, ...tags })),
    strips: enabled,
  };
}

export function jump(kind: "break" | "continue", levels: number, within: readonly string[]): StatementToken {
  const node: Statement = { type: "Jump", kind, levels };
  return { ...statement(kind, node), within };
}
