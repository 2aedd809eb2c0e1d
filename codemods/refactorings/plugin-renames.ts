import type { SiteChange } from "./refactoring.ts";
import { type Renames, described, mentionsAny } from "./renames.ts";

/** What the application must do about renamed plugins. A new name that the engine has already needs nothing. */
export function pluginRenames(
  kind: "modifier" | "tag",
  renames: Renames,
  isStock: (name: string) => boolean,
): SiteChange | undefined {
  const own = new Map([...renames].filter(([, to]) => !isStock(to)));
  if (own.size === 0) return undefined;
  return {
    instruction: `Register the ${kind} ${described(own)}; a plugin file and its function are named after it.`,
    concerns: mentionsAny(own),
    renamedPlugins: Object.fromEntries(own),
  };
}
