import type { FileReport, Status } from "../check/result.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { positionAt } from "../diagnostics/position.ts";

const IGNORE_COMMENT = /\*\s*tpl-migrate-ignore(-file)?\s+([\w\s,-]+)/g;

function statusOf(diagnostics: readonly Diagnostic[]): Status {
  if (diagnostics.some(({ severity }) => severity === "error")) return "failed";
  return diagnostics.some(({ severity }) => severity === "warning") ? "review" : "equivalent";
}

/** `{* tpl-migrate-ignore CODE *}` covers its own line and the next; with `-file`, the whole file. */
function silencedBy(source: string, ignore: readonly string[]): (diagnostic: Diagnostic) => boolean {
  const comments = [...source.matchAll(IGNORE_COMMENT)].map(({ 1: wholeFile, 2: codes = "", index }) => ({
    codes: codes.split(/[\s,]+/),
    line: wholeFile ? undefined : positionAt(source, index).line,
  }));
  return ({ code, severity, line }) =>
    severity !== "error" &&
    (ignore.includes(code) ||
      comments.some(
        (comment) => comment.codes.includes(code) && [0, 1].includes(line - (comment.line ?? line)),
      ));
}

/** A file's diagnostics in the order of its lines, each once and without the reviewed ones, and its status. */
export function reportOf(
  file: string,
  found: readonly Diagnostic[],
  source: string,
  ignore: readonly string[] = [],
): FileReport {
  if (found.length === 0) return { file, status: "equivalent", diagnostics: [] };
  const isSilenced = silencedBy(source, ignore);
  const distinct = new Map(found.map((each) => [`${each.code} ${each.range.start} ${each.message}`, each]));
  const diagnostics = [...distinct.values()]
    .filter((each) => !isSilenced(each))
    .sort((first, second) => first.range.start - second.range.start);
  return { file, status: statusOf(diagnostics), diagnostics };
}
