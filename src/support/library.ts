import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { PACKAGE_ROOT } from "../package-root.ts";

const RUNTIME = new URL("runtime/", PACKAGE_ROOT);
const COMMENTS = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;
const CLASS_NAMES = /\b[A-Z][A-Za-z\d]+/g;

interface LibraryFile {
  readonly content: string;
  readonly mentions: ReadonlySet<string>;
}

const readFiles = new Map<string, LibraryFile>();
let pathsByClass: Map<string, string> | undefined;

function mentionsIn(code: string): Set<string> {
  return new Set(code.replace(COMMENTS, "").match(CLASS_NAMES));
}

function read(path: string): LibraryFile {
  let file = readFiles.get(path);
  if (!file) {
    const content = readFileSync(new URL(path, RUNTIME), "utf8");
    const mentions = new Set([...mentionsIn(content)].filter((name) => pathOf(name) !== undefined));
    readFiles.set(path, (file = { content, mentions }));
  }
  return file;
}

function pathOf(className: string): string | undefined {
  pathsByClass ??= new Map(
    readdirSync(new URL("src/", RUNTIME), { recursive: true, encoding: "utf8" })
      .filter((entry) => entry.endsWith(".php"))
      .map((entry) => [basename(entry, ".php"), `src/${entry.replaceAll("\\", "/")}`]),
  );
  return pathsByClass.get(className);
}

/** The autoloader, and the library's classes that the PHP code names, directly or through others. */
export function libraryFiles(code: readonly string[]): Map<string, string> {
  const files = new Map([["autoload.php", read("autoload.php").content]]);
  const needed = mentionsIn(code.join("\n"));
  for (const className of needed) {
    const path = pathOf(className);
    if (path === undefined) continue;
    const { content, mentions } = read(path);
    files.set(path, content);
    for (const mention of mentions) needed.add(mention);
  }
  return files;
}
