import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { EngineOptions } from "../ast/index.ts";
import { badSetting, wrongCall } from "../diagnostics/catalogue/project.ts";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.ts";
import { fail } from "../diagnostics/template-error.ts";
import { refuse } from "../project/errors.ts";
import { realPath } from "../project/paths.ts";
import { type Setting, findSettingsFile, readSettingsFile } from "../project/settings-file.ts";
import { didYouMean, existingPath, nearest } from "../project/suggest.ts";
import { OPTIONS, type OptionName, type OptionValues, flagName } from "./options.ts";
import { type Origin, anyText, wholeNumber } from "./values.ts";

/** The flags, over the settings file's section for the command, over its top. */
export interface Settings extends OptionValues {
  readonly limits?: Partial<Limits>;
  readonly mapTags?: Readonly<Record<string, string>>;
  readonly mapModifiers?: Readonly<Record<string, string>>;
  readonly blockTags?: Readonly<Record<string, string>>;
  /** What the command line alone says. */
  readonly flags?: OptionValues;
}

interface Call {
  readonly command: string;
  /** The names of all commands, each of which may have a section. */
  readonly commands: readonly string[];
  readonly paths: readonly string[];
  readonly flags: ReadonlyMap<OptionName, readonly string[]>;
  /** `--settings FILE`, or false for `--no-settings`. */
  readonly settingsFile: string | false | undefined;
}

type Given = Map<OptionName, (readonly [string, Origin])[]>;

const TABLES = ["limits", "tags", "modifiers", "blocks"];

/** Finds a key however it is spelt: `config-dir`, `config_dir` or `configDir`. */
function knownKey<Name extends string>({ key, section, place }: Setting, names: readonly Name[]): Name {
  const plain = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();
  const found = names.find((name) => plain(name) === plain(key));
  if (found !== undefined) return found;
  const hint = didYouMean(nearest(key.replace(/^no-/, ""), names.map(flagName)));
  return fail(badSetting, place, `There is no setting \`${key}\`${section && ` in [${section}]`}.${hint}`);
}

function valuesOf(given: Given): OptionValues {
  return Object.fromEntries([...given].map(([name, values]) => [name, OPTIONS[name].read(values)]));
}

async function fileSettings(file: string, { command, commands }: Call): Promise<Settings> {
  const settings = await readSettingsFile(file);
  const originOf = ({ key, place }: Setting): Origin => ({
    resolve: (path) => resolve(dirname(file), path),
    reject: (fault) => fail(badSetting, place, `\`${key}\` ${fault}`),
  });
  const sections = [...commands, ...TABLES];
  for (const { section, place } of settings) {
    if (section === "" || sections.includes(section)) continue;
    fail(badSetting, place, `There is no section [${section}].${didYouMean(nearest(section, sections))}`);
  }
  const within = (name: string): Setting[] => settings.filter(({ section }) => section === name);
  const optionsIn = (section: string): OptionValues => {
    const given: Given = new Map();
    for (const setting of within(section)) {
      const name = knownKey(setting, Object.keys(OPTIONS) as OptionName[]);
      given.set(name, [...(given.get(name) ?? []), [setting.value, originOf(setting)]]);
    }
    return valuesOf(given);
  };
  const table = <Value>(
    section: string,
    entry: (setting: Setting) => [string, Value],
  ): Record<string, Value> | undefined =>
    within(section).length > 0 ? Object.fromEntries(within(section).map(entry)) : undefined;
  const mapping = (setting: Setting): [string, string] => [
    setting.key,
    anyText(setting.value, originOf(setting)),
  ];
  // Every section is read, so that a slip shows at once and not when its command is next run.
  const byCommand = new Map(commands.map((name) => [name, optionsIn(name)]));
  return {
    ...overridden(optionsIn(""), byCommand.get(command) ?? {}),
    limits: table("limits", (setting) => [
      knownKey(setting, Object.keys(DEFAULT_LIMITS)),
      wholeNumber(1)(setting.value, originOf(setting)),
    ]),
    mapTags: table("tags", mapping),
    mapModifiers: table("modifiers", mapping),
    blockTags: table("blocks", ({ key, value }) => [
      key,
      /^(true)?$/.test(value) ? key : value.replace(/^\//, ""),
    ]),
  };
}

/** `out` and `write` answer one question, so whichever the stronger side gives stands alone. */
function overridden(weak: Settings, strong: OptionValues): Settings {
  const saysWhere = strong.out !== undefined || strong.write === true;
  return { ...weak, ...(saysWhere && { out: undefined, write: undefined }), ...strong };
}

export async function resolveSettings(call: Call): Promise<Settings> {
  const given: Given = new Map();
  for (const [name, texts] of call.flags) {
    const origin: Origin = {
      resolve: (path) => resolve(path),
      reject: (fault) => refuse(wrongCall, `--${flagName(name)} ${fault}`),
    };
    given.set(
      name,
      texts.map((text) => [text, origin]),
    );
  }
  const flags = valuesOf(given);
  const near = [...call.paths.filter((path) => existsSync(path)).map(realPath), process.cwd()];
  const file =
    call.settingsFile === undefined
      ? findSettingsFile(near)
      : call.settingsFile && existingPath(call.settingsFile);
  return { ...overridden(file ? await fileSettings(file, call) : {}, flags), flags };
}

const ENGINE_OPTIONS = [
  ...(["delimiters", "reservedName", "defaultModifiers", "autoEscape", "phpExtractVars"] as const),
  ...(["forceVerify", "strip", "repaired", "blockTags", "limits"] as const),
] satisfies (keyof EngineOptions)[];

/** The engine options that the user has stated. What is absent here is left to detection. */
export function statedEngineOptions(settings: Settings): EngineOptions {
  return Object.fromEntries(
    ENGINE_OPTIONS.flatMap((name) => (settings[name] === undefined ? [] : [[name, settings[name]]])),
  );
}
