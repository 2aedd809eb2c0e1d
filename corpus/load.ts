import { readdirSync, readFileSync } from "node:fs";
import { DIALECT_NAMES, type DialectName, type EngineOptions } from "../src/ast/index.ts";
import type { RequestGroup } from "../src/render/sample.ts";

type Values = Record<string, unknown>;

/** A template, what it is given, and what the real engine made of it. corpus/README.md has the format. */
export interface CorpusCase {
  /** `DIALECT/TOPIC/CASE` */
  readonly name: string;
  readonly dialect: DialectName;
  readonly topic: string;
  readonly template: string;
  readonly files?: Record<string, string>;
  readonly options?: EngineOptions;
  readonly data?: Values;
  readonly request?: Partial<Record<RequestGroup, Values>>;
  readonly constants?: Values;
  /** A case has either an output or an error. */
  readonly output?: string;
  readonly error?: string;
  /** The warnings that PHP logged, where they were recorded. */
  readonly warnings?: readonly string[];
  /** The engine fails, but this package may give the template a meaning. */
  readonly tolerated?: true;
  /** What the engine does, where `output` is what its manual promises instead. */
  readonly engineGives?: { readonly output?: string; readonly error?: string };
  readonly why?: string;
}

/** The name under which a case's template is rendered. */
export const ENTRY = "main.tpl";

const CASE = /^=== (\S+)( \(tolerated\))?\n([^]*?)^--- end$/gm;
const SECTION_HEADER = /^--- (.+?)( \(quoted\))?\n/m;
const TEXT_SECTIONS = new Set(["template", "output", "error", "why"]);
const JSON_SECTIONS = new Set(["options", "data", "request", "constants", "warnings"]);

function readSections(text: string, name: string): Values {
  const fields: Values = {};
  const [before, ...pieces] = text.split(SECTION_HEADER) as (string | undefined)[];
  if (before !== "") throw new Error(`${name}: text stands before the first section`);
  while (pieces.length > 0) {
    const [title = "", quoted, lines = ""] = pieces.splice(0, 3);
    if (title in fields) throw new Error(`${name}: there are two sections "${title}"`);
    const content: unknown = quoted || JSON_SECTIONS.has(title) ? JSON.parse(lines) : lines.slice(0, -1);
    const [, kind, detail = ""] = /^(file|engine) (.+)/.exec(title) ?? [];
    const field = kind === "engine" ? "engineGives" : "files";
    if (kind) fields[field] = { ...(fields[field] as Values | undefined), [detail]: content };
    else if (TEXT_SECTIONS.has(title) || JSON_SECTIONS.has(title)) fields[title] = content;
    else throw new Error(`${name}: there is no section "${title}"`);
  }
  if (!("template" in fields) || "output" in fields === "error" in fields) {
    throw new Error(`${name}: a case needs a template, and either an output or an error`);
  }
  return fields;
}

export function parseTopic(text: string, dialect: DialectName, topic: string): CorpusCase[] {
  const stray = text.replace(CASE, "").trim();
  if (stray !== "") throw new Error(`${dialect}/${topic}: this belongs to no case: ${stray.slice(0, 80)}`);
  return Array.from(text.matchAll(CASE), ([, title = "", tolerated, sections = ""]) => {
    const name = `${dialect}/${topic}/${title}`;
    return {
      name,
      dialect,
      topic,
      ...readSections(sections, name),
      ...(tolerated && { tolerated: true }),
    } as CorpusCase;
  });
}

export function loadCorpus(): CorpusCase[] {
  return DIALECT_NAMES.flatMap((dialect) => {
    // By way of the root, so that a bundle in a folder beside this one finds the cases too.
    const folder = new URL(`../corpus/${dialect}/`, import.meta.url);
    const topics = readdirSync(folder).filter((file) => file.endsWith(".txt"));
    return topics
      .sort()
      .flatMap((file) => parseTopic(readFileSync(new URL(file, folder), "utf8"), dialect, file.slice(0, -4)));
  });
}

/** The real engine prints the case's output. */
export function isRenderable(each: CorpusCase): each is CorpusCase & { readonly output: string } {
  return each.output !== undefined && !each.engineGives;
}

/** The case runs PHP code of its own, which only a real engine can do. */
export function needsPhp({ topic }: CorpusCase): boolean {
  return topic === "php" || topic === "plugins";
}

/** The case's template among its other files. */
export function filesOf({ files, template }: CorpusCase): Record<string, string> {
  return { ...files, [ENTRY]: template };
}
