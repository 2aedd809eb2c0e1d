import type { Gap, Script, Step } from "./steps.ts";

export interface Indentation {
  readonly useTabs: boolean;
  readonly tabWidth: number;
}

/** What a tab is taken for where it is mixed with spaces. */
const USUAL_TAB_WIDTH = 4;
const ONE_LINE_STRING =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\\n$]|\\.|\$(?:\{[^`}\n]*\}|(?!\{)))*`/g;
/** Matching strings takes quadratic time at worst, and longer lines are minified code. */
const LONGEST_LINE = 500;
const TYPE = /\stype\s*=\s*["']?([^\s"'>]*)/i;
const CODE_TYPE = /(?:javascript|ecmascript|json|css)$|^(?:module|importmap|)$/i;

export const indentationOf = ({ text }: Gap): string => text.slice(text.lastIndexOf("\n") + 1);

export function indentationAt(level: number, { useTabs, tabWidth }: Indentation): string {
  return useTabs ? "\t".repeat(level) : " ".repeat(level * tabWidth);
}

/** Errs towards yes: a backtick counts unless it is plainly closed on its own line. */
function mayHoldMultilineString(code: string): boolean {
  if (/\\[ \t]*\n/.test(code)) return true;
  const isOpen = (line: string): boolean =>
    line.length > LONGEST_LINE ||
    line.split("`").length % 2 === 0 ||
    line.replace(ONE_LINE_STRING, "").includes("`");
  return code.includes("`") && code.split("\n").some((line) => line.includes("`") && isOpen(line));
}

/** Comments and PHP keep their lines where they are, and so hold the script around them. */
function holdsFixedLines(steps: readonly Step[], source: string): boolean {
  return steps.some((step) => {
    if (step.kind === "gap") return step.isFixed;
    if (step.kind === "tag" && step.owner.type !== "Comment" && step.owner.type !== "PhpCode") return false;
    return source.slice(step.start, step.end).includes("\n");
  });
}

/** `steps` are those from the script's opening tag to its closing tag. */
export function canMove({ opening, closing }: Script, steps: readonly Step[], source: string): boolean {
  const start = steps.find(({ kind }) => kind === "tagEnd")?.end;
  if (!closing || start === undefined) return false;
  const type = TYPE.exec(source.slice(opening.start, start))?.[1] ?? "";
  const content = steps.filter((step) => step.start >= start);
  return (
    CODE_TYPE.test(type) &&
    !holdsFixedLines(content, source) &&
    !mayHoldMultilineString(source.slice(start, closing.start))
  );
}

function columns(indentation: string, tabWidth: number): number {
  let column = 0;
  for (const blank of indentation) column += blank === "\t" ? tabWidth - (column % tabWidth) : 1;
  return column;
}

/** Each line's indentation beyond that of the line furthest left. */
export function relativeIndentation(lines: readonly string[], { useTabs, tabWidth }: Indentation): string[] {
  const shortest = lines.reduce((best, line) => (line.length < best.length ? line : best), lines[0] ?? "");
  if (lines.every((line) => line.startsWith(shortest))) {
    const rests = lines.map((line) => line.slice(shortest.length));
    if (useTabs) return rests;
    if (!rests.some((rest) => rest.includes(" ")))
      return rests.map(({ length }) => " ".repeat(length * tabWidth));
  }
  const widths = lines.map((line) => columns(line, USUAL_TAB_WIDTH));
  const least = widths.reduce((first, second) => Math.min(first, second), Infinity);
  return widths.map((width) => {
    const tabs = useTabs ? Math.floor((width - least) / USUAL_TAB_WIDTH) : 0;
    return "\t".repeat(tabs) + " ".repeat(width - least - tabs * USUAL_TAB_WIDTH);
  });
}
