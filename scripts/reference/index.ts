import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { builtInsPage } from "./built-ins.ts";
import { codemodsPage } from "./codemods.ts";
import { diagnosticsPage } from "./diagnostics.ts";

const NOTICE = "<!-- Generated from the code by `npm run docs`. Do not edit. -->";

/** Each page's blocks of Markdown, by its name in docs/reference. */
const PAGES = {
  "built-ins.md": builtInsPage,
  "codemods.md": codemodsPage,
  "diagnostics.md": diagnosticsPage,
};

interface Page {
  readonly path: string;
  readonly text: string;
}

/** The reference pages as the code has them now. */
export function referencePages(): Promise<Page[]> {
  return Promise.all(
    Object.entries(PAGES).map(async ([name, blocksOf]) => {
      const path = fileURLToPath(new URL(`../../docs/reference/${name}`, import.meta.url));
      const options = { ...(await resolveConfig(path)), filepath: path };
      return { path, text: await format([NOTICE, ...blocksOf()].join("\n\n"), options) };
    }),
  );
}
