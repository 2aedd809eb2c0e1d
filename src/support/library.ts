import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { memoize } from "../memoize.ts";
import { PACKAGE_ROOT } from "../package-root.ts";

const RUNTIME = new URL("runtime/", PACKAGE_ROOT);
const COMMENTS = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;
const CLASS_NAMES = /\b[A-Z][A-Za-z\d]+/g;

interface LibraryFile {
  readonly content: string;
  readonly mentions: readonly string[];
}

let pathsByClass: Map<string, string> | undefined;

/** The library's classes that some code names. */
function mentionsIn(code: string): string[] {
  return [...new Set(code.replace(COMMENTS, "").match(CLASS_NAMES))].filter(
    (name) => pathOf(name) !== undefined,
  );
}

const read = memoize((path: string): LibraryFile => {
  const content = readFileSync(new URL(path, RUNTIME), "utf8");
  return { content, mentions: mentionsIn(content) };
});

function pathOf(className: string): string | undefined {
  pathsByClass ??= new Map(
    readdirSync(new URL("src/", RUNTIME), { recursive: true, encoding: "utf8" })
      .filter((entry) => entry.endsWith(".php"))
      .map((entry) => [basename(entry, ".php"), `src/${entry.replaceAll("\\", "/")}`]),
  );
  return pathsByClass.get(className);
}

const filesFor = memoize((classNames: readonly string[]): ReadonlyMap<string, string> => {
  const files = new Map([["autoload.php", read("autoload.php").content]]);
  const needed = new Set(classNames);
  for (const className of needed) {
    const path = pathOf(className) ?? "";
    const { content, mentions } = read(path);
    files.set(path, content);
    for (const mention of mentions) needed.add(mention);
  }
  return files;
});

/** The autoloader, and the library's classes that the PHP code names, directly or through others. */
export function libraryFiles(code: readonly string[]): ReadonlyMap<string, string> {
  return filesFor(mentionsIn(code.join("\n")));
}
