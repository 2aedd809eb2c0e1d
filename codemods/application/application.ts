import { posix } from "node:path";
import { STEPS_FOR_A_CHARACTER_OF_PHP } from "../../src/analysis/bulk.ts";
import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { withDefaults } from "../../src/diagnostics/limits.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { Profile } from "../../src/dialects/profile.ts";
import { decode } from "../../src/php/bytes.ts";
import { isPhpFunction } from "../../src/php/functions/index.ts";
import type { Files } from "../../src/render/sample.ts";
import { runsApplicationCode } from "../../src/support/application-setup.ts";
import type { ApplicationTag } from "../../src/support/application-tags.ts";
import { OFFERED, type PluginKind } from "../../src/support/offered.ts";
import { blockFileName } from "../../src/support/php/block-file.ts";
import { type PhpFinding, reviewPhp } from "../../src/support/php/review.ts";
import { isNameTaken } from "../../src/support/plugin-names.ts";
import { type MappingOptions, Mappings } from "./mapping-table.ts";

interface ApplicationOptions extends EngineOptions, MappingOptions {
  readonly from: DialectName;
  readonly support?: boolean;
}

const PLUGIN_FILE = /^(\w+)\.(\w+)\.php$/;

const isLoaded = (kind: string): kind is PluginKind => ["modifier", "function", "block"].includes(kind);

/** The application around a site's templates: its plugins, and the PHP that moves out of the templates. */
export class Application {
  /** Whether the converted site will be able to run the application's old code. */
  readonly runsOldCode: boolean;
  readonly hasDefaultModifiers: boolean;
  readonly mappings: Mappings;
  readonly tags = new Set<ApplicationTag>();
  readonly renamed = new Map<PluginKind, Map<string, string>>();
  /** By template: the path of its PHP within the folder of blocks, and the text. */
  readonly blockFiles = new Map<string, { readonly path: string; readonly text: string }>();
  readonly #files: Files;
  readonly #steps: number;
  readonly #source: Profile;
  readonly #target: DialectName;
  /** By `kind.name`. */
  readonly #pluginFiles = new Map<string, string>();
  /** The copies of stock plugins too, which another plugin may load. */
  readonly #everyFile = new Set<string>();
  readonly #reviews = new Map<string, readonly PhpFinding[]>();
  readonly #blockPaths = new Set<string>();

  constructor(files: Files, options: ApplicationOptions) {
    this.#files = files;
    this.#steps = withDefaults(options.limits).steps;
    this.#source = PROFILES[options.from];
    this.#target = options.to;
    this.runsOldCode = options.support !== false && runsApplicationCode(options.from, options.to);
    this.hasDefaultModifiers = (options.defaultModifiers ?? []).length > 0;
    this.mappings = new Mappings(options);
    for (const folder of [options.plugins ?? []].flat()) this.#addFolder(folder);
    // The bootstrap loads every file, so those that no template uses yet need their new names too.
    for (const [kind = "", name = ""] of [...this.#pluginFiles.keys()].map((key) => key.split(".")))
      if (isLoaded(kind) && name !== "eval") this.newNameOf(kind, name);
  }

  isStock(kind: PluginKind, name: string): boolean {
    return this.#source.builtins[`${kind}s`].has(name);
  }

  /** Whether the library has its own copy of a stock plugin. */
  isOffered(kind: PluginKind, name: string): boolean {
    return OFFERED[this.#source.name][kind].has(name);
  }

  /** Smarty 3 and later also try the name in lower case. */
  fileOf(kind: string, name: string): string | undefined {
    const exact = this.#pluginFiles.get(`${kind}.${name}`);
    return (
      exact ?? (this.#source.php === 8 ? this.#pluginFiles.get(`${kind}.${name.toLowerCase()}`) : undefined)
    );
  }

  /** What the converted templates call one of the application's plugins, if not what the old ones did. */
  newNameOf(kind: PluginKind, name: string): string | undefined {
    const file = this.runsOldCode ? this.fileOf(kind, name) : undefined;
    const inFile = file === undefined ? name : (PLUGIN_FILE.exec(posix.basename(file))?.[2] ?? name);
    const hidesAnother = this.isStock(kind, inFile) || (kind === "modifier" && isPhpFunction(inFile));
    const isTaken =
      (file !== undefined && hidesAnother) || isNameTaken(kind, inFile, this.#source.name, this.#target);
    const newName = isTaken ? `app_${inFile}` : inFile;
    if (newName === name) return undefined;
    this.renamed.set(kind, (this.renamed.get(kind) ?? new Map<string, string>()).set(name, newName));
    return newName;
  }

  codeOf(file: string): string {
    return decode(this.#files[file] ?? "");
  }

  /** `undefined` for a file that is too long to be read within the limits. */
  review(file: string): readonly PhpFinding[] | undefined {
    if ((this.#files[file]?.length ?? 0) * STEPS_FOR_A_CHARACTER_OF_PHP > this.#steps) return undefined;
    const findings = this.#reviews.get(file) ?? reviewPhp(this.codeOf(file));
    this.#reviews.set(file, findings);
    return findings.filter(({ kind, what }) => kind !== "plugin-file" || !this.#everyFile.has(what));
  }

  /** A path that no other template has, even where the disk ignores letter case. */
  claimBlockPath(template: string): string {
    let path = blockFileName(template);
    for (let number = 2; this.#blockPaths.has(path.toLowerCase()); number++)
      path = blockFileName(`${template}-${number}`);
    this.#blockPaths.add(path.toLowerCase());
    return path;
  }

  #addFolder(folder: string): void {
    const wanted = posix.join(folder.replaceAll("\\", "/"), ".").replace(/\/$/, "");
    const found = Object.keys(this.#files).flatMap((file) => {
      const [, kind = "", name = ""] =
        (posix.dirname(file) === wanted && PLUGIN_FILE.exec(posix.basename(file))) || [];
      return kind === ""
        ? []
        : [{ key: `${kind}.${name}`, file, isCopy: isLoaded(kind) && this.isOffered(kind, name) }];
    });
    // Sites often keep their plugins among the engine's own, which the library replaces.
    const isEngineFolder =
      found.filter(({ isCopy }) => isCopy).length > OFFERED[this.#source.name].modifier.size / 2;
    for (const { key, file, isCopy } of found) {
      if (!(isCopy && isEngineFolder) && !this.#everyFile.has(key)) this.#pluginFiles.set(key, file);
      this.#everyFile.add(key);
    }
  }
}
