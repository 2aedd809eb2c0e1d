import { printable } from "../diagnostics/code-frame.ts";
import { findingText } from "./finding.ts";
import { type ReportedFile, type Run, totalsOf } from "./run.ts";
import { PLAIN, oneLine } from "./style.ts";

const ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
  // GitHub's runner obeys `##[` anywhere in a log, and `::` at the start of a line.
  ["#", "&#35;"],
  [":", "&#58;"],
]);

/** XML 1.0 has no way to write most control characters, nor U+FFFE and U+FFFF. */
function xml(text: string): string {
  return printable(text).replace(
    /[&<>"\ufffe\uffff]|#(?=#\[)|(?<=^ *):(?=:)/gm,
    (character) => ENTITIES.get(character) ?? "\ufffd",
  );
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${xml(oneLine(String(value)))}"`)
    .join("");
}

function testCase(run: Run, file: ReportedFile, suite: string): string {
  const { file: name, status, diagnostics } = file.report;
  const opening = `    <testcase${attributes({ classname: suite, name })}`;
  if (status === "equivalent" && diagnostics.length === 0) return `${opening}/>`;
  const details = xml(
    diagnostics.map((diagnostic) => findingText(run, { file, diagnostic }, PLAIN)).join("\n\n"),
  );
  const element = { equivalent: "system-out", review: "failure", failed: "error" }[status];
  const cause = diagnostics.find(({ severity }) => severity === (status === "failed" ? "error" : "warning"));
  const labels: Record<string, string> =
    status === "equivalent" ? {} : { type: cause?.code ?? status, message: cause?.message ?? status };
  return `${opening}>\n      <${element}${attributes(labels)}>${details}</${element}>\n    </testcase>`;
}

/** One test case for each template: `review` is a failure, and `failed` an error. */
export function junitReport(run: Run): string {
  const { files, review, failed } = totalsOf(run);
  const name = `tpl-migrate ${run.command}`;
  const counts = attributes({ name, tests: files, failures: review, errors: failed });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${counts}>`,
    `  <testsuite${counts} skipped="0">`,
    ...[...run.files.values()].map((file) => testCase(run, file, name)),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
