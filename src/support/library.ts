import { readdirSync, readFileSync } from "node:fs";
import { PACKAGE_ROOT } from "../package-root.ts";

const RUNTIME = new URL("runtime/", PACKAGE_ROOT);
const COMMENTS = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;
const CLASS_NAMES = /\b[A-Z][A-Za-z\d]+/g;

const read = (path: string): string => readFileSync(new URL(path, RUNTIME), "utf8");

/** The autoloader, and the library's classes that the PHP code names, directly or through others. */
export function libraryFiles(code: readonly string[]): Map<string, string> {
  const unused = new Map<string, string>();
  for (const entry of readdirSync(new URL("src/", RUNTIME), { recursive: true, encoding: "utf8" })) {
    const className = /(\w+)\.php$/.exec(entry)?.[1];
    if (className !== undefined) unused.set(className, `src/${entry.replaceAll("\\", "/")}`);
  }

  const files = new Map([["autoload.php", read("autoload.php")]]);
  const pending = [...code];
  for (const source of pending) {
    for (const className of source.replace(COMMENTS, "").match(CLASS_NAMES) ?? []) {
      const path = unused.get(className);
      if (path === undefined) continue;
      unused.delete(className);
      const content = read(path);
      files.set(path, content);
      pending.push(content);
    }
  }
  return files;
}
