import { posix } from "node:path";
import type { Expression, Extends, Node, Template } from "../ast/index.ts";
import { findAll } from "../ast/walk.ts";
import { usesOfNames } from "./facets.ts";
import { wordOf } from "./variable-flow.ts";

/** One sort of fact about a template, such as the variables that it reads, as a collection of names. */
type Facet = (template: Template) => Iterable<string>;

const NAMING_FILES = ["Include", "Extends", "UseBlocks", "ImportMacros", "Call"] as const;

const NO_FILES: ReadonlySet<string> = new Set();

/** The name of the template that a node brings in, if it is such a node. */
export function fileOf(node: Node): Expression | undefined {
  if (node.type === "Call") return node.name === "$.fetch" ? node.args[0] : undefined;
  return "file" in node ? node.file : undefined;
}

/** The `menu.tpl` of `"$theme/menu.tpl"`, which narrows down the files that a computed name can mean. */
function baseNameOf(file: Expression): string | undefined {
  const last =
    file.type === "Concat"
      ? file.parts.at(-1)
      : file.type === "Modifier" && file.name === "cat"
        ? file.args.at(-1)
        : undefined;
  return /\/([^/]+)$/.exec(wordOf(last) ?? "")?.[1];
}

export function extendsOf(template: Template): Extends | undefined {
  return template.body.find((node) => node.type === "Extends");
}

function overlaps(names: ReadonlySet<string>, others: ReadonlySet<string>): boolean {
  if (names.size > others.size) return overlaps(others, names);
  for (const name of names) if (others.has(name)) return true;
  return false;
}

function reachable(starts: Iterable<string>, links: ReadonlyMap<string, ReadonlySet<string>>): Set<string> {
  const found = new Set(starts);
  for (const name of found) for (const next of links.get(name) ?? NO_FILES) found.add(next);
  return found;
}

function add(index: Map<string, Set<string>>, key: string, file: string): void {
  index.set(key, (index.get(key) ?? new Set<string>()).add(file));
}

/** Answers what the other templates of a site do, since one file's variables and loops reach into them. */
export class SiteFacts {
  readonly templates: ReadonlyMap<string, Template>;
  readonly all: ReadonlySet<string>;
  /** Some template works a file's name out when it runs. */
  includesByVariable = false;
  readonly #relativePaths: boolean;
  readonly #callees = new Map<string, Set<string>>();
  readonly #callers = new Map<string, Set<string>>();
  readonly #callingAny = new Set<string>();
  /** By name, then by file. */
  #uses: Map<string, Map<string, number>> | undefined;
  readonly #indexes = new Map<Facet, Map<string, Set<string>>>();

  /** `names` also has the templates that could not be read. With `relativePaths`, `./` and `../` start at the including file. */
  constructor(templates: readonly Template[], names: readonly string[], relativePaths: boolean) {
    this.templates = new Map(templates.map((template) => [template.name, template]));
    this.all = new Set(names);
    this.#relativePaths = relativePaths;
    const byBaseName = new Map<string, Set<string>>();
    for (const name of names) add(byBaseName, posix.basename(name), name);
    for (const template of templates) {
      for (const node of NAMING_FILES.flatMap((type): Node[] => findAll(template, type))) {
        const file = fileOf(node);
        if (!file) continue;
        const literal = this.resolve(file, template.name);
        this.includesByVariable ||= literal === undefined;
        const callees = literal === undefined ? byBaseName.get(baseNameOf(file) ?? "") : [literal];
        if (!callees) this.#callingAny.add(template.name);
        for (const callee of callees ?? []) {
          add(this.#callees, template.name, callee);
          add(this.#callers, callee, template.name);
        }
      }
    }
  }

  /** The name from the template root that a literal file name stands for. */
  resolve(file: Expression, caller: string): string | undefined {
    const name = wordOf(file)?.replace(/^file:(?!\/)/, "");
    if (name === undefined || /^\w{2,}:/.test(name)) return name;
    const isRelative = this.#relativePaths && /^\.\.?\//.test(name);
    return isRelative ? posix.join(posix.dirname(caller), name) : posix.normalize(name);
  }

  callersOf(file: string): ReadonlySet<string> {
    return this.#callers.get(file) ?? NO_FILES;
  }

  mayBeIncluded(file: string): boolean {
    return this.#callers.has(file) || this.#callingAny.size > 0;
  }

  /** The templates that a file extends, from its parent upwards, as far as they are known. */
  ancestorsOf(file: string): Template[] {
    const line = new Set([this.templates.get(file)]);
    for (const child of line) {
      const parent = child && extendsOf(child);
      if (parent) line.add(this.templates.get(this.resolve(parent.file, child.name) ?? ""));
    }
    return [...line].slice(1).filter((template) => template !== undefined);
  }

  /** The file and those that it is known to bring in. */
  surelyBelow(file: string): ReadonlySet<string> {
    return reachable([file], this.#callees);
  }

  /** The file and all that may run within it. */
  below(file: string): ReadonlySet<string> {
    const files = this.surelyBelow(file);
    return overlaps(files, this.#callingAny) ? this.all : files;
  }

  /** The files that are known to share a page with this one. */
  beside(file: string): ReadonlySet<string> {
    return reachable(reachable([file], this.#callers), this.#callees);
  }

  /** The files whose tags may run amid this one's: those below it and, if it has blocks, those that fill them. */
  within(template: Template): ReadonlySet<string> {
    return findAll(template, "Block").length > 0 ? this.beside(template.name) : this.below(template.name);
  }

  /** What some files use values of one name as: see `usesOfNames`. */
  usesOf(name: string, among: ReadonlySet<string>): number {
    const byFile = (this.#uses ??= this.#indexUses()).get(name);
    if (!byFile) return 0;
    let uses = 0;
    for (const file of byFile.size < among.size ? byFile.keys() : among)
      if (among.has(file)) uses |= byFile.get(file) ?? 0;
    return uses;
  }

  #indexUses(): Map<string, Map<string, number>> {
    const index = new Map<string, Map<string, number>>();
    for (const template of this.templates.values())
      usesOfNames(template).forEach((uses, name) => {
        index.set(name, (index.get(name) ?? new Map<string, number>()).set(template.name, uses));
      });
    return index;
  }

  filesWith(facet: Facet, name: string): ReadonlySet<string> {
    let index = this.#indexes.get(facet);
    if (!index) {
      this.#indexes.set(facet, (index = new Map<string, Set<string>>()));
      for (const template of this.templates.values())
        for (const found of facet(template)) add(index, found, template.name);
    }
    return index.get(name) ?? NO_FILES;
  }

  has(facet: Facet, name: string, among: ReadonlySet<string> = this.all): boolean {
    return overlaps(this.filesWith(facet, name), among);
  }
}
