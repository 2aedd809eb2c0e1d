import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

import type { DialectName } from "../../ast/index.ts";
import { engineNotFound, phpNotFound } from "../../diagnostics/catalogue/check.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { PROFILES } from "../../dialects/index.ts";
import { Engine, type Installation } from "./engine.ts";
import { KNOWN_ENGINES } from "./known-engines.ts";
import { CommandRunner, type Runner, type RunnerSettings, WasmRunner } from "./runner.ts";
import { Workspace } from "./workspace.ts";

export interface EngineSettings {
  /** The PHP command line. By default it is the `php` on the path. */
  readonly php?: string;
  /** Milliseconds for one render. */
  readonly timeout?: number;
}

const DEFAULT_TIMEOUT = 10_000;
const NOWHERE = { name: "", source: "" };
const INSTALL_PHP =
  "Install it (`apt install php-cli php-mbstring`, or `brew install php`), or name it with --php.";
const INSTALL_PHP_5 =
  "Run `npm install --save-dev --save-exact @php-wasm/node-5-2@3.1.54 @php-wasm/universal@3.1.54`, or name a PHP 5 with --php.";

function locate(dialect: DialectName, folder: string): Installation {
  const { files, source } = KNOWN_ENGINES[dialect];
  const file = files.find((candidate) => existsSync(path.join(folder, candidate)));
  if (file === undefined) fail(engineNotFound, NOWHERE, PROFILES[dialect].title, folder, files[0], source);
  return { dialect, folder: realpathSync(folder), file };
}

/** `undefined` if the command cannot be run, or is not PHP. */
async function majorVersionOf(command: string): Promise<number | undefined> {
  const [answer] = await Promise.allSettled([
    promisify(execFile)(command, ["-r", "echo PHP_VERSION;"], { timeout: DEFAULT_TIMEOUT }),
  ]);
  const major =
    answer.status === "fulfilled" ? /(\d+)\.\d+\.\d+\S*$/.exec(answer.value.stdout)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}

/** Gives the engine if it renders a trivial template, and else the reason why not. */
async function tryOut(
  installation: Installation,
  timeout: number,
  start: (settings: RunnerSettings) => Runner,
): Promise<Engine | string> {
  const workspace = new Workspace();
  const engine = new Engine(
    installation,
    start({ workspace: workspace.folder, engineFolder: installation.folder, timeout }),
    workspace,
  );
  try {
    const run = await engine.load({ "try.tpl": "{$word}" }, {}, () => [])("try.tpl", {
      data: { word: "works" },
    });
    if (run.output?.trim() === "works") return engine;
    await engine.close();
    return run.failure?.message ?? "It does not print a variable.";
  } catch (error) {
    await engine.close();
    if ((error as { code?: string }).code !== "ERR_MODULE_NOT_FOUND") throw error;
    return fail(phpNotFound, NOWHERE, `${PROFILES[installation.dialect].title} needs PHP 5.`, INSTALL_PHP_5);
  }
}

export async function openEngine(
  dialect: DialectName,
  folder: string,
  { php, timeout = DEFAULT_TIMEOUT }: EngineSettings,
): Promise<Engine> {
  const installation = locate(dialect, folder);
  const { title, php: needed } = PROFILES[dialect];
  const command = php ?? "php";
  const version = await majorVersionOf(command);
  const missing = `\`${command}\` is no PHP command line that can be run.`;
  if (version === undefined && (php !== undefined || needed !== 5))
    fail(phpNotFound, NOWHERE, missing, INSTALL_PHP);

  const onWasm =
    needed === 5 && version !== 5
      ? await tryOut(installation, timeout, (settings) => new WasmRunner(settings))
      : undefined;
  if (onWasm instanceof Engine) return onWasm;
  // A fork may have been ported, and no longer run on PHP 5.
  const onCommand =
    version === undefined
      ? missing
      : await tryOut(installation, timeout, (settings) => new CommandRunner(command, settings));
  if (onCommand instanceof Engine) return onCommand;
  const remedy = "Name the PHP that the site runs with --php, and see that it has the mbstring extension.";
  return fail(
    phpNotFound,
    NOWHERE,
    `The ${title} in ${folder} does not run: ${(onWasm ?? onCommand).replace(/\.?$/, ".")}`,
    remedy,
  );
}
