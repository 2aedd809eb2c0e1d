import type { FileSummary } from "../model.ts";
import { summary } from "./data.ts";
import { STATUSES } from "./parts.ts";
import type { Route } from "./route.ts";

const titles = new Map(summary.causes.map(({ code, title }) => [code, title]));

function searchable({ name, findings }: FileSummary): string {
  const words = findings.flatMap(({ code, message }) => [code, titles.get(code), message]);
  return [name, ...words].join("\n").toLowerCase();
}

const worstFirst = summary.files
  .toSorted((first, second) => STATUSES.indexOf(second.status) - STATUSES.indexOf(first.status))
  .map((file) => ({ file, text: searchable(file) }));

/** The files that pass the filters, the worst first. Every word of a search has to be found. */
export function filesMatching({ status, cause, search }: Omit<Route, "file">): FileSummary[] {
  const words = search.toLowerCase().split(/\s+/);
  return worstFirst
    .filter(
      ({ file, text }) =>
        (status === "" || file.status === status) &&
        (cause === "" || file.findings.some(({ code }) => code === cause)) &&
        words.every((word) => text.includes(word)),
    )
    .map(({ file }) => file);
}

/** The file `step` places on from the open one. From anywhere else, the first file comes next. */
export function neighbour(route: Route, step: 1 | -1): FileSummary | undefined {
  const files = filesMatching(route);
  return files[files.findIndex(({ name }) => name === route.file) + step];
}
