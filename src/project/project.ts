import { statSync } from "node:fs";
import { join, posix, relative } from "node:path";
import type { FileReport } from "../check/result.ts";
import { linkLeavesRoots } from "../diagnostics/catalogue/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Limits } from "../diagnostics/limits.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { SUPPORT_FOLDER } from "../support/files.ts";
import { onDisk } from "./errors.ts";
import { type ExtensionVerdict, TEMPLATE_EXTENSIONS, detectExtensions } from "./extensions.ts";
import { listFiles, ownLookingFolders } from "./list.ts";
import { AMBIGUOUS_FOLDERS } from "./names.ts";
import { extensionOf, isInside, nameFrom, realPath } from "./paths.ts";
import { confinedFile, readWithinLimit } from "./read.ts";
import { type Folders, type Roots, existingFolder } from "./roots.ts";

const PHP_EXTENSIONS = new Set(["php", "inc"]);
const CONFIG_EXTENSIONS = new Set(["conf", "cfg", "config", "ini", "lang", "properties"]);

export interface ProjectOptions {
  readonly ext?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  readonly plugins?: readonly string[] | undefined;
  readonly configDir?: readonly string[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Where each root's templates will run from. The roots themselves by default. */
  readonly outputs?: Folders | undefined;
  /** Real paths of further folders that are no part of the site, even if they lie within a root. */
  readonly skip?: readonly string[];
}

/** A file within the roots. */
interface RootFile {
  /** Where it stands, and where it is read from; these differ for a link. */
  readonly path: string;
  readonly realPath: string;
  /** Its place in the output. */
  readonly outputPath: string;
}

/**
 * A site on disk, read into the names that the library works with. Several roots are searched in order, as an
 * engine does, so a file that an earlier root hides is named as Smarty would name it: `[1]header.tpl`.
 */
export class Project {
  readonly roots: Folders;
  readonly outputs: Folders;
  /** What has been read: templates, config files and plugins. */
  readonly contents = new Map<string, Uint8Array>();
  readonly templates = new Set<string>();
  /** Every file found in the roots, read or not. */
  readonly rootFiles = new Map<string, RootFile>();
  /** Files that could not be read. */
  readonly refused = new Map<string, FileReport>();
  /** Links, other than templates, that were not followed. */
  readonly strayLinks: string[] = [];
  /** Folders that were passed over for their name, but hold templates. */
  readonly passedOver: string[] = [];
  /** From the first output folder, because the bootstrap there has to find them. */
  readonly pluginDirs: string[] = [];
  readonly configDirs: string[] = [];
  /** Only the files that the user named were listed, so others are looked up when a template asks for them. */
  readonly isPartial: boolean;
  /** The templates that the user named, if not whole folders. */
  readonly named: readonly string[] | undefined;
  extensions: ExtensionVerdict = { extensions: [], doubtful: [] };
  readonly #options: ProjectOptions;
  readonly #forgotten = new Set<string>();
  readonly #otherPaths = new Map<string, string>();
  readonly #configFolders = new Map<string, string>();

  private constructor({ folders, only }: Roots, options: ProjectOptions) {
    this.roots = folders;
    this.outputs = options.outputs ?? folders;
    this.isPartial = only !== undefined;
    this.named = only;
    this.#options = options;
  }

  static async open(roots: Roots, options: ProjectOptions): Promise<Project> {
    const project = new Project(roots, options);
    if (roots.only) for (const name of roots.only) project.addTemplate(name);
    else await project.#readRoots();
    for (const folder of options.plugins ?? []) {
      project.pluginDirs.push(await project.#readFolder(existingFolder(folder), PHP_EXTENSIONS));
    }
    for (const folder of (options.configDir ?? []).map(existingFolder)) {
      const name = await project.#readFolder(folder, CONFIG_EXTENSIONS);
      project.configDirs.push(name);
      project.#configFolders.set(name, folder);
    }
    return project;
  }

  pathOf(name: string): string {
    return this.rootFiles.get(name)?.path ?? this.#otherPaths.get(name) ?? join(this.roots[0], name);
  }

  outputPathOf(name: string): string {
    return this.rootFiles.get(name)?.outputPath ?? join(this.outputs[0], name);
  }

  /** Reads a file of the roots as a template. Returns whether it is a new one. */
  addTemplate(name: string): boolean {
    if (this.templates.has(name) || !this.addFile(name)) return false;
    this.templates.add(name);
    return true;
  }

  /** Reads a file of the roots. Returns whether there is one. */
  addFile(name: string): boolean {
    const file = this.rootFiles.get(name) ?? this.#lookUp(name);
    return file !== undefined && this.#read(name, file.realPath);
  }

  /** Treats a file as if it had not been found. */
  forget(name: string): void {
    for (const names of [this.templates, this.contents, this.rootFiles]) names.delete(name);
    this.#forgotten.add(name);
  }

  /** Reads what `{config_load file=name}` would. Returns whether there is such a file. */
  addConfig(name: string): boolean {
    if (this.#configFolders.size === 0) return this.addFile(name);
    for (const [prefix, folder] of this.#configFolders) {
      const path = confinedFile(folder, name, [folder, ...this.roots]);
      if (path === undefined) continue;
      this.#readOther(posix.join(prefix, name), path);
      return true;
    }
    return false;
  }

  /** Reads the PHP that a migration wrote beside the templates. */
  async addSupportFiles(): Promise<void> {
    const folder = join(this.roots[0], SUPPORT_FOLDER);
    if (isInside(realPath(folder), this.roots[0])) await this.#readFolder(realPath(folder), PHP_EXTENSIONS);
  }

  async #readRoots(): Promise<void> {
    const { ext, exclude, skip = [] } = this.#options;
    const strayLinks: [name: string, path: string][] = [];
    const folders: string[] = [];
    for (const [index, root] of this.roots.entries()) {
      const listing = await listFiles(root, {
        bounds: this.roots,
        exclude,
        skip: [...this.outputs, ...skip],
      });
      for (const [name, realPath] of listing.files) {
        const file = {
          path: join(root, name),
          realPath,
          outputPath: join(this.outputs[index] ?? root, name),
        };
        this.rootFiles.set(this.rootFiles.has(name) ? `[${index}]${name}` : name, file);
      }
      for (const name of listing.folders) {
        const path = join(root, name);
        folders.push(path);
        // Node cannot open such a folder, and globby then takes it for empty.
        if (name.includes("\ufffd")) onDisk("read", path, () => statSync(path));
      }
      for (const name of listing.strayLinks) strayLinks.push([name, join(root, name)]);
    }
    this.extensions = ext
      ? { extensions: ext, doubtful: [] }
      : detectExtensions([...this.rootFiles].map(([name, file]) => [name, file.realPath]));
    const suffixes = (
      this.extensions.extensions.length > 0 ? this.extensions.extensions : TEMPLATE_EXTENSIONS
    ).map((extension) => `.${extension}`);
    const isTemplate = (name: string): boolean =>
      suffixes.some((suffix) => name.toLowerCase().endsWith(suffix));
    for (const name of this.rootFiles.keys()) {
      if (isTemplate(name)) this.addTemplate(name);
      else if (CONFIG_EXTENSIONS.has(extensionOf(name))) this.addFile(name);
    }
    this.passedOver.push(...folders.flatMap((folder) => ownLookingFolders(folder, isTemplate)));
    for (const [name, path] of strayLinks) {
      this.#otherPaths.set(name, path);
      if (isTemplate(name)) this.#refuse(name, linkLeavesRoots.at({ name, source: "" }));
      else this.strayLinks.push(path);
    }
  }

  /** Reads a folder of plugins or config files, and returns its name. */
  async #readFolder(folder: string, extensions: ReadonlySet<string>): Promise<string> {
    const index = this.roots.findIndex((root) => isInside(folder, root));
    const [root, output] = [this.roots[index], this.outputs[index]];
    const prefix = nameFrom(this.outputs[0], root && output ? join(output, relative(root, folder)) : folder);
    const { files } = await listFiles(folder, { bounds: [folder, ...this.roots], skip: this.outputs });
    for (const [name, path] of files) {
      if (extensions.has(extensionOf(name))) this.#readOther(posix.join(prefix, name), path);
    }
    return prefix;
  }

  #lookUp(name: string): RootFile | undefined {
    const isUnlisted = this.isPartial || name.split("/").some((part) => AMBIGUOUS_FOLDERS.includes(part));
    const realPath = isUnlisted ? confinedFile(this.roots[0], name, this.roots) : undefined;
    if (realPath === undefined || name.startsWith("../") || this.#forgotten.has(name)) return undefined;
    const file = { path: this.pathOf(name), realPath, outputPath: this.outputPathOf(name) };
    this.rootFiles.set(name, file);
    return file;
  }

  #readOther(name: string, path: string): void {
    this.#otherPaths.set(name, path);
    if (!this.addFile(name)) this.#read(name, path);
  }

  #read(name: string, path: string): boolean {
    if (this.contents.has(name) || this.refused.has(name)) return this.contents.has(name);
    try {
      this.contents.set(name, readWithinLimit(path, this.#options.limits, name));
      return true;
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      this.#refuse(name, { ...error.diagnostic, file: name });
      return false;
    }
  }

  #refuse(file: string, diagnostic: Diagnostic): void {
    this.refused.set(file, { file, status: "failed", diagnostics: [diagnostic] });
  }
}
