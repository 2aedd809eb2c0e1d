import { dirname } from "node:path";
import { shownPath } from "../project/paths.ts";
import { shellWord } from "../project/wording.ts";
import type { SiteOptions } from "../render/options.ts";
import { ENGINE_OPTIONS, flagName } from "./options.ts";

/** One version of a site on disk. */
interface Renderable {
  readonly roots: readonly string[];
  readonly configDirs: readonly string[];
  readonly options: SiteOptions;
}

/** The `render` command that shows a template with a witness, just as the check saw it. */
export function renderLine(
  path: string,
  witness: string,
  { roots, configDirs, options }: Renderable,
): string {
  const words = ["tpl-migrate", "render", shownPath(path), "--data", shownPath(witness)];
  // The manifest beside a converted template says the rest.
  if (options.convertedFrom === undefined) {
    words.push("--dialect", options.dialect);
    const values = new Map<string, unknown>(Object.entries(options));
    for (const name of Object.values(ENGINE_OPTIONS).flat()) {
      const [flag, value] = [`--${flagName(name)}`, values.get(name)];
      if (typeof value === "boolean") words.push(value ? flag : `--no-${flagName(name)}`);
      else if (typeof value === "string") words.push(flag, value);
      else if (Array.isArray(value)) {
        for (const text of name === "delimiters" ? [value.join(" ")] : value.map(String))
          words.push(flag, text);
      }
    }
  }
  if (roots.length > 1 || (options.convertedFrom === undefined && roots[0] !== dirname(path))) {
    for (const root of roots) words.push("--root", shownPath(root));
  }
  for (const folder of configDirs) words.push("--config-dir", shownPath(folder));
  return words.map(shellWord).join(" ");
}
