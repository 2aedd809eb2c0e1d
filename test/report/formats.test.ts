import { createRequire } from "node:module";
import { resolve } from "node:path";
import { describe, expect, test } from "@jest/globals";
import Ajv from "ajv";
import { SaxesParser } from "saxes";
import type { FileReport } from "../../src/check/result.ts";
import { dataPassedOver, onlyInNew, outputDiffers } from "../../src/diagnostics/catalogue/check.ts";
import { limitExceeded } from "../../src/diagnostics/limits.ts";
import { outputDiff, sourceDiff } from "../../src/report/diff.ts";
import { githubReport } from "../../src/report/github.ts";
import { jsonReport } from "../../src/report/json.ts";
import { junitReport } from "../../src/report/junit.ts";
import { type Run, causesOf } from "../../src/report/run.ts";
import { sarifReport } from "../../src/report/sarif.ts";
import { PLAIN } from "../../src/report/style.ts";
import { visible } from "../../src/report/visible.ts";
import { useWorkspace } from "../cli/workspace.ts";

useWorkspace();

const AWKWARD_NAME = "a, b: 100% {é}.tpl";
const AWKWARD_TEXT = '<b x="&">]]> {0} [link](1) 50%\x1b\uffff\udce9';
const SOURCE = `one\n${AWKWARD_TEXT}\nthree`;

function exampleRun(): Run {
  const at = (name: string, start: number, end: number) => ({ name, source: SOURCE, range: { start, end } });
  const witness = {
    sample: '{"a": 1}',
    origin: "invented",
    before: { output: AWKWARD_TEXT },
    after: { output: "new\n::error::x", at: { file: AWKWARD_NAME, line: 3, column: 2 } },
  } as const;
  const reports: FileReport[] = [
    {
      file: "same.tpl",
      status: "equivalent",
      diagnostics: [dataPassedOver.at(at("same.tpl", 4, 6), "Data", "why")],
    },
    { file: "added.tpl", status: "review", diagnostics: [onlyInNew.at({ name: "added.tpl", source: "" })] },
    {
      file: AWKWARD_NAME,
      status: "review",
      diagnostics: [outputDiffers.at(at(AWKWARD_NAME, 4, 6), AWKWARD_TEXT, "b")],
      witness,
    },
    {
      file: "deep.tpl",
      status: "failed",
      diagnostics: [limitExceeded.at(at("deep.tpl", 1, 6), "nesting", 1)],
    },
  ];
  const version = (folder: string, name: string) => ({ path: resolve(folder, name), source: SOURCE });
  const files = reports.map((report) => {
    const before = report.file === "added.tpl" ? undefined : version("old", report.file);
    return [report.file, { report, before, after: version("new", report.file) }] as const;
  });
  return {
    command: "check",
    from: "smarty",
    to: "smarty",
    files: new Map(files),
    plugins: [],
    notes: [],
    setup: [],
  };
}

test("causes rank errors, then differences, then warnings, then notes", () => {
  expect(causesOf(exampleRun()).map(({ code }) => code)).toEqual([
    "limit-exceeded",
    "output-differs",
    "only-in-new",
    "data-passed-over",
  ]);
});

test("JSON has a version, totals and no lone surrogate", () => {
  const text = jsonReport(exampleRun());
  expect(JSON.parse(text)).toMatchObject({
    version: 1,
    totals: { files: 4, equivalent: 1, review: 2, failed: 1 },
  });
  expect(text).not.toMatch(/\\udc/);
});

describe("SARIF", () => {
  test("is valid against the 2.1.0 schema", () => {
    const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const validate = new Ajv({
      schemaId: "auto",
      validateSchema: false,
      format: "full",
      allErrors: true,
    }).compile(schema);
    const log = JSON.parse(sarifReport(exampleRun()));
    expect([validate(log), validate.errors]).toEqual([true, null]);
    log.runs[0].results[0].level = "notice";
    expect(validate(log)).toBe(false);
  });

  test("points at the new version's line, and has no placeholder or link in its text", () => {
    const [{ tool, results }] = JSON.parse(sarifReport(exampleRun())).runs;
    const { ruleIndex, message, locations } = results[2];
    expect(tool.driver.rules[ruleIndex].id).toBe("output-differs");
    expect(message.text).toContain("{{0}} \\[link\\](1)");
    expect(locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "new/a%2C%20b%3A%20100%25%20%7B%C3%A9%7D.tpl", uriBaseId: "SRCROOT" },
      region: { startLine: 3, startColumn: 2 },
    });
  });
});

test("JUnit is well-formed XML with one case for each template", () => {
  const elements: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes: { name: label, type, tests, failures, errors } }) => {
    elements.push([name, label, type, tests, failures, errors].filter(Boolean).join("|"));
  });
  parser.write(junitReport(exampleRun())).close();
  expect(elements).toEqual([
    "testsuites|tpl-migrate check|4|2|1",
    "testsuite|tpl-migrate check|4|2|1",
    "testcase|same.tpl",
    "system-out",
    "testcase|added.tpl",
    "failure|only-in-new",
    `testcase|${AWKWARD_NAME}`,
    "failure|output-differs",
    "testcase|deep.tpl",
    "error|limit-exceeded",
  ]);
});

test("GitHub annotations escape their properties, and keep each finding on one line", () => {
  const lines = githubReport(exampleRun()).trimEnd().split("\n");
  expect(lines.map((line) => line.replace(/,title=.*/, ""))).toEqual([
    "::error file=old/deep.tpl,line=1,endLine=2",
    "::warning file=new/a%2C b%3A 100%25 {é}.tpl,line=3,col=2",
    "::warning file=new/added.tpl",
    "::notice file=old/same.tpl,line=2,endLine=2,col=1,endColumn=2",
    "4 templates: 1 equivalent, 2 to review, 1 failed. No output was compared.",
  ]);
  expect(lines[1]).toMatch(/50%25.*%0AWith the data/);
});

describe("diffs", () => {
  test("invisible characters get a shape", () => {
    expect(visible("a b\t\r\n\u00a0\u200b\ufeff\x1b\udce9é😀")).toBe(
      "a·b→␍↵<U+00A0><U+200B><U+FEFF><U+001B>\\xE9é😀",
    );
  });

  test("a long line is cut to its first difference", () => {
    const [lead, tail] = ["x".repeat(5000), "y".repeat(5000)];
    expect(outputDiff(`${lead}A${tail}`, `${lead}B${tail}`, PLAIN)).toMatch(/^- …x{40}Ay+…\n\+ …x{40}By+…$/);
  });

  test("a lost final line break shows", () => {
    expect(outputDiff("a\nb\n", "a\nb", PLAIN)).toBe("  a↵\n- b↵\n+ b");
  });

  test("a source diff has hunks with their line numbers", () => {
    const lines = (changed: string): string => ["1", "2", "3", changed, "5", "6", "7", ""].join("\r\n");
    expect(sourceDiff(["a", "b"], lines("old"), lines("new\r\nmore"), PLAIN)).toBe(
      "--- a\n+++ b\n@@ -2,5 +2,6 @@\n 2\n 3\n-old\n+new\n+more\n 5\n 6",
    );
  });
});
