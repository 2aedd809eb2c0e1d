import type { Status } from "../../../check/result.ts";
import { counted, listed } from "../../../project/wording.ts";
import type { CauseSummary, PluginSummary } from "../model.ts";
import { summary } from "./data.ts";
import { type Child, element } from "./dom.ts";
import { filesMatching } from "./filter.ts";
import {
  LABELS,
  STATUSES,
  badge,
  bar,
  codeBlock,
  figure,
  fileLink,
  section,
  sentence,
  sign,
} from "./parts.ts";
import { NO_FILTER, type Route, addressOf } from "./route.ts";

const EXAMPLES_OF_A_CAUSE = 5;
const MOST_FOLDERS = 12;

const MEANINGS: Readonly<Record<Status, string>> = {
  equivalent: "No difference is known or suspected",
  review: "The output differs, or may",
  failed: {
    migrate: "Not converted, or only in part",
    check: "Could not be compared",
    codemod: "Not rewritten",
  }[summary.command],
};

function filterLink(filter: Partial<Route>, className: string, ...content: Child[]): HTMLElement {
  return element(
    "a",
    { href: addressOf({ ...NO_FILTER, ...filter }), class: `filter ${className}` },
    content,
  );
}

function headline(): string {
  const { files, equivalent } = summary.totals;
  if (files === 1) return `The template is ${equivalent === 1 ? "" : "not known to be "}equivalent`;
  if (files === equivalent) return `All ${counted(files, "template")} are equivalent`;
  return `${figure(equivalent)} of ${counted(files, "template")} ${equivalent === 1 ? "is" : "are"} equivalent`;
}

function lead(): string {
  const { review, failed, checked } = summary.totals;
  const left = [
    ...(review > 0 ? [`${figure(review)} ${review === 1 ? "needs" : "need"} a review`] : []),
    ...(failed > 0 ? [`${figure(failed)} failed`] : []),
  ];
  const compared =
    checked === 0
      ? "No output was compared, so the statuses rest on reading the templates alone."
      : `The old and the new output of ${counted(checked, "template")} were compared.`;
  return left.length > 0 ? `${listed(left)}. ${compared}` : compared;
}

function tiles(): HTMLElement {
  const { totals } = summary;
  const tile = (label: Child, value: string, meaning: string): Child => [
    element("span", "tile-label", label),
    element("b", {}, value),
    element("small", {}, meaning),
  ];
  const { reached, branches, checked } = totals;
  // Rounded down, so that 100% means all.
  const coverage = branches > 0 ? `${Math.floor((100 * reached) / branches)}%` : "–";
  const basis =
    branches > 0
      ? `${figure(reached)} of ${counted(branches, "branch", "branches")} reached`
      : checked > 0
        ? "The templates have no branches"
        : "Nothing was rendered";
  return element(
    "div",
    "tiles",
    STATUSES.map((status) =>
      filterLink(
        { status },
        "tile",
        tile([sign(status), LABELS[status]], figure(totals[status]), MEANINGS[status]),
      ),
    ),
    element("div", "tile", tile("Branch coverage", coverage, basis)),
  );
}

function cause({ code, severity, title, advice, fileCount }: CauseSummary, widest: number): HTMLElement {
  const examples = filesMatching({ ...NO_FILTER, cause: code })
    .slice(0, EXAMPLES_OF_A_CAUSE)
    .map(({ name, findings }) => {
      const message = findings.find((finding) => finding.code === code)?.message ?? "";
      return element("li", {}, fileLink(name), " ", sentence(message));
    });
  return element(
    "details",
    "cause",
    element(
      "summary",
      {},
      badge(severity),
      element("span", "cause-title", sentence(title), element("small", {}, code)),
      bar([
        [severity, fileCount],
        ["rest", widest - fileCount],
      ]),
      element("b", {}, counted(fileCount, "file")),
    ),
    element("p", {}, element("b", {}, "What to do: "), sentence(advice)),
    element("ul", {}, examples),
    element("p", {}, filterLink({ cause: code }, "", "List only the files with this cause")),
  );
}

function causes(title: string, all: readonly CauseSummary[]): Child {
  const widest = summary.causes[0]?.fileCount ?? 0;
  const rows = all.map((each) => cause(each, widest));
  return rows.length > 0 && section(title, element("div", "card", rows));
}

function table(className: string, headings: readonly string[], rows: readonly Child[][]): HTMLElement {
  const line = (tag: "th" | "td", cells: readonly Child[]): HTMLElement =>
    element(
      "tr",
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  const body = rows.map((cells) => line("td", cells));
  const parts = [element("thead", {}, line("th", headings)), element("tbody", {}, body)];
  return element("div", "card", element("table", `facts ${className}`, parts));
}

/** The top folders with the most work left, by which a team can share it out. */
function folders(): Child {
  const counts = new Map<string, Record<Status, number>>();
  for (const { name, status } of summary.files) {
    const folder = name.slice(0, name.indexOf("/") + 1);
    const count = counts.get(folder) ?? { equivalent: 0, review: 0, failed: 0 };
    count[status]++;
    counts.set(folder, count);
  }
  if (counts.size < 2 || summary.totals.equivalent === summary.totals.files) return undefined;
  const rows = [...counts]
    .sort(([, first], [, second]) => second.review + second.failed - first.review - first.failed)
    .slice(0, MOST_FOLDERS)
    .map(([folder, count]) => [
      [
        folder ? filterLink({ search: folder }, "", folder) : "The top folder",
        bar(STATUSES.map((status) => [status, count[status]])),
      ],
      ...STATUSES.map((status) => figure(count[status])),
    ]);
  const title =
    rows.length < counts.size ? `The ${rows.length} folders with the most left to do` : "By folder";
  return section(title, table("folders", ["Folder", ...STATUSES.map((status) => LABELS[status])], rows));
}

function pluginRow({ name, renamedTo, kind, uses, definedIn }: PluginSummary): Child[] {
  return [
    [element("code", {}, name), renamedTo && [" is now ", element("code", {}, renamedTo)]],
    kind,
    figure(uses),
    definedIn ?? element("span", "missing", "Not found"),
  ];
}

function nextSteps(): Child {
  const { notes, setup } = summary;
  if (notes.length + setup.length === 0) return undefined;
  return section(
    "This run",
    notes.map((note) => element("p", {}, sentence(note))),
    setup.length > 0 && [
      element("p", {}, "To run the new templates, put this in your PHP:"),
      codeBlock(setup.join("\n")),
    ],
  );
}

/** The answer first, then what stands in the way. */
export function overview(): HTMLElement {
  const { totals, plugins, version } = summary;
  const isNote = ({ severity }: CauseSummary): boolean => severity === "note";
  return element(
    "article",
    "overview",
    element("h1", {}, headline()),
    element("p", "lead", lead()),
    bar(STATUSES.map((status) => [status, totals[status]])),
    tiles(),
    causes(
      "Causes, by the number of files that they touch",
      summary.causes.filter((each) => !isNote(each)),
    ),
    causes("Notes, which change no status", summary.causes.filter(isNote)),
    folders(),
    plugins.length > 0 &&
      section(
        "The application's plugins",
        table("plugins", ["Name", "Kind", "Uses", "Definition"], plugins.map(pluginRow)),
      ),
    nextSteps(),
    element(
      "footer",
      {},
      `Made by tpl-migrate ${version}. “Equivalent” is the result of testing, not a proof: `,
      "docs/equivalence.md says what it promises and what it assumes.",
    ),
  );
}
