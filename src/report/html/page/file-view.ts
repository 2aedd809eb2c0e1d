import { counted } from "../../../project/wording.ts";
import type { FileDetails, FileSummary, ShownFinding, ShownVersion, Side } from "../model.ts";
import { isReported, summary } from "./data.ts";
import { type Child, button, element, fill } from "./dom.ts";
import { ENCODINGS, type Encoding, hasEscapedBytes } from "./encodings.ts";
import { badge, figure, fileLink, section, sentence } from "./parts.ts";
import { type Column, type Remark, SideBySide } from "./side-by-side.ts";
import { witnessView } from "./witness.ts";

/** A site is saved in one encoding, so the choice holds for all its files that are not UTF-8. */
let chosenEncoding: Encoding = "bytes";

function remarkView(kind: string, ...content: Child[]): HTMLElement {
  return element("div", { class: `remark ${kind}`, tabindex: "-1" }, content);
}

function findingView({ severity, code, message, advice }: ShownFinding, place?: Child): HTMLElement {
  return remarkView(
    severity,
    element("p", {}, badge(severity), " ", place, sentence(message), " ", element("small", {}, code)),
    element("p", "advice", sentence(advice)),
  );
}

export function reveal(remark: HTMLElement | undefined): void {
  remark?.focus({ preventScroll: true });
  remark?.scrollIntoView({ block: "center" });
}

function evidence({ checked }: FileDetails): string {
  if (!checked) return "The output of this file was not compared.";
  const { by, dataSets, coverage } = checked;
  const where = by === "engines" ? "on the real engines" : "on the built-in renderer";
  const reached = `, which reached ${figure(coverage.reached)} of ${counted(coverage.branches, "branch", "branches")}`;
  return `Compared ${where} with ${counted(dataSets, "data set")}${coverage.branches > 0 ? reached : ""}.`;
}

function columnsOf({ before, after }: FileDetails): Partial<Record<Side, Column>> {
  const column = (title: string, { path, source }: ShownVersion): Column => ({
    heading: [element("b", {}, title), element("span", {}, path)],
    text: source,
  });
  if (before && before.source === after?.source)
    return { before: column("Old and new are the same text", before) };
  return {
    before: before && column(`Old: ${summary.from}`, before),
    after: after && column(`New: ${summary.to}`, after),
  };
}

/** Each message once, with a way to get to each of its lines. */
function contents(findings: readonly { finding: ShownFinding; view: HTMLElement }[]): Child {
  const groups = [...Map.groupBy(findings, ({ finding }) => finding.message)];
  const items = groups.map(([message, group]) => {
    const lines = [...Map.groupBy(group, ({ finding }) => finding.line)].map(([line, [first]], index) => [
      index > 0 && ", ",
      button({ class: "link", "aria-label": `Line ${line}` }, () => reveal(first?.view), String(line)),
    ]);
    const places = element("span", "lines", lines.length > 1 ? "Lines " : "Line ", lines);
    return element(
      "li",
      {},
      badge(group[0]?.finding.severity ?? "note"),
      element("p", {}, sentence(message), " ", places),
    );
  });
  return items.length > 0 && element("ul", "card contents", items);
}

function otherRemarks(
  { checked, witness }: FileDetails,
  name: string,
  columns: Partial<Record<Side, Column>>,
): Remark[] {
  const unreached = (columns.before ? (checked?.coverage.unreached ?? []) : []).map(
    ({ description, ...start }): Remark => ({
      side: "before",
      start,
      view: remarkView("unreached", element("b", {}, "Not reached: "), sentence(description)),
    }),
  );
  const { at, error } = witness?.after ?? {};
  if (at?.file !== name || !columns.after) return unreached;
  const what = error === undefined ? "prints the first byte that differs" : "fails";
  return [
    ...unreached,
    { side: "after", start: at, view: remarkView("warning", `The new version ${what} on line ${at.line}.`) },
  ];
}

function body(name: string, details: FileDetails, encoding: Encoding): Child {
  const { findings, witness, commands } = details;
  const columns = columnsOf(details);
  const side = columns.before ? "before" : "after";
  const hasLine = ({ file, end }: ShownFinding): boolean =>
    file === name && end !== undefined && !!columns[side];
  const onLines = findings.filter(hasLine).map((finding) => ({ finding, view: findingView(finding) }));
  const general = findings
    .filter((finding) => !hasLine(finding))
    .map((finding) => {
      const { file, line, end } = finding;
      const label = end ? `${file}:${line}` : file;
      return findingView(finding, file !== name && [isReported(file) ? fileLink(file, label) : label, ": "]);
    });
  const remarks = [
    ...onLines.map(({ finding, view }): Remark => ({ side, start: finding, end: finding.end, view })),
    ...otherRemarks(details, name, columns),
  ];
  return [
    findings.length > 0 && section(counted(findings.length, "finding"), general, contents(onLines)),
    witness && witnessView(witness, commands, name, encoding),
    (columns.before ?? columns.after) &&
      section("The template", new SideBySide({ columns, remarks, encoding, showsSpace: false }).view()),
  ];
}

function encodingChoice(onChange: () => void): HTMLElement {
  const options = Object.entries(ENCODINGS).map(([value, title]) => new Option(title, value));
  const select = element("select", {}, options);
  select.value = chosenEncoding;
  select.addEventListener("change", () => {
    chosenEncoding = select.value as Encoding;
    onChange();
  });
  return element("label", "encoding", "This file is not UTF-8. Read it as ", select);
}

export function fileView({ name, status }: FileSummary, details: FileDetails): HTMLElement {
  const isUtf8 = ![details.before, details.after].some((version) => hasEscapedBytes(version?.source ?? ""));
  const content = element("div");
  const show = (): void => fill(content, body(name, details, isUtf8 ? "bytes" : chosenEncoding));
  show();
  return element(
    "article",
    "file",
    element("div", "title", element("h1", {}, name), badge(status)),
    element("p", "lead", evidence(details)),
    !isUtf8 && encodingChoice(show),
    content,
  );
}
