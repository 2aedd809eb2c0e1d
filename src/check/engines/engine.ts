import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

import type { DialectName, EngineOptions } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { REQUEST_GROUPS } from "../../dialects/semantics.ts";
import { bytesToText, textToBytes } from "../../php/bytes.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { Files, Sample } from "../../render/sample.ts";
import { fromSample } from "../data-set.ts";
import { BOOTSTRAP } from "../site-files.ts";
import type { Fault, Run } from "../version.ts";
import { KNOWN_ENGINES } from "./known-engines.ts";
import type { Runner } from "./runner.ts";
import { phpList, serialize } from "./serialize.ts";
import { type StandIn, pluginsIn } from "./stand-ins.ts";
import type { Workspace } from "./workspace.ts";

/** Renders the templates of one version. */
export type RenderOnEngine = (name: string, sample: Sample) => Promise<Run>;

export interface Installation {
  readonly dialect: DialectName;
  readonly folder: string;
  /** The engine's main file, from `folder`. */
  readonly file: string;
}

type SiteSettings = EngineOptions & { readonly configDirs?: readonly string[] };

const SAMPLE_GROUPS = ["data", "constants", "config", "calls", ...REQUEST_GROUPS];
const MAX_MESSAGE_LENGTH = 300;
const ADVICE =
  "Give a sample on which the old version works with --data, and the site's plugins with --plugins.";

const record = (fields: Readonly<Record<string, Value>>): PhpArray => PhpArray.of(Object.entries(fields));

/** One of the user's engines, on a PHP that stays alive. */
export class Engine {
  readonly #installation: Installation;
  readonly #runner: Runner;
  readonly #workspace: Workspace;
  /** PHP does one job at a time. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(installation: Installation, runner: Runner, workspace: Workspace) {
    this.#installation = installation;
    this.#runner = runner;
    this.#workspace = workspace;
  }

  /** Copies a version's files for the engine. `findStandIns` is told which plugins have files. */
  load(
    files: Files,
    options: SiteSettings,
    findStandIns: (defined: ReadonlySet<string>) => readonly StandIn[],
  ): RenderOnEngine {
    const { dialect, folder, file } = this.#installation;
    const hasBootstrap = Object.hasOwn(files, BOOTSTRAP);
    // A bootstrap loads the old engine's plugins in its own way.
    const { root, compiled, plugins } = this.#workspace.checkOut(files, [options.plugins ?? []].flat());
    const ownPlugins = hasBootstrap ? [] : plugins;
    const pluginFolders = ownPlugins.map((plugin) => path.join(this.#workspace.folder, root, plugin));
    const standIns = findStandIns(
      pluginsIn([...pluginFolders, path.join(folder, path.dirname(file), "plugins")]),
    );
    const settings = {
      adapter: KNOWN_ENGINES[dialect].adapter,
      engineFile: file,
      root,
      compiled,
      bootstrap: hasBootstrap ? BOOTSTRAP : null,
      standIns: PhpArray.list(standIns.map(phpList)),
      options: record({
        delimiters: phpList(options.delimiters ?? ["{", "}"]),
        reservedName: options.reservedName === undefined ? null : textToBytes(options.reservedName),
        defaultModifiers: phpList(options.defaultModifiers ?? []),
        configDirs: phpList([...(options.configDirs ?? []), "."]),
        plugins: phpList(ownPlugins),
        autoEscape: options.autoEscape ?? false,
        forceVerify: options.forceVerify ?? false,
        strip: options.strip ?? false,
        phpExtractVars: options.phpExtractVars ?? false,
      }),
    };
    return (name, sample) => {
      const job = record({ ...settings, template: textToBytes(name) });
      const set = fromSample(sample);
      for (const group of SAMPLE_GROUPS) job.set(group, set.get(group) ?? new PhpArray());
      const run = this.#queue.then(() => this.#run(job, root));
      this.#queue = run.catch(() => undefined);
      return run;
    };
  }

  async close(): Promise<void> {
    await this.#queue;
    await this.#runner.close();
    this.#workspace.remove();
  }

  async #run(job: PhpArray, root: string): Promise<Run> {
    const { folder } = this.#workspace;
    const resultFile = path.join(folder, "result");
    // Emptied and not removed, since PHP in WebAssembly remembers which files exist.
    writeFileSync(resultFile, "");
    writeFileSync(path.join(folder, "job"), serialize(job, this.#runner.is32Bit), "latin1");
    await this.#runner.run();
    const lines = readFileSync(resultFile, "latin1").match(/.+/g) ?? [];
    const [text, ...warningTexts] = lines.map((line) =>
      Buffer.from(line.slice(line.indexOf(" ")), "base64").toString("latin1"),
    );
    // The temporary folder's name would make reports differ from run to run.
    const tidy = (message: string): Fault => ({
      advice: ADVICE,
      message: [`${folder}/${root}/`, `/workspace/${root}/`, `${folder}/`]
        .reduce((rest, prefix) => rest.replaceAll(prefix, ""), bytesToText(message))
        .replace(/\s+/g, " ")
        .slice(0, MAX_MESSAGE_LENGTH),
    });
    const warnings = warningTexts.map(tidy);
    if (text === undefined)
      return { failure: { ...tidy("PHP crashed, or ran out of time."), isTimeout: true }, warnings };
    if (!lines[0]?.startsWith("output")) return { failure: tidy(text), warnings };
    // What an engine prints before every file is not reproduced before a whole page.
    const { prefix } = PROFILES[this.#installation.dialect].semantics.include;
    return { output: text.startsWith(prefix) ? text.slice(prefix.length) : text, warnings };
  }
}
