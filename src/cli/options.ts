import { type DataArgument, readDataArgument } from "../project/samples.ts";
import { FORMAT_NAMES } from "../report/formats.ts";
import * as read from "./values.ts";

/** One option, as a flag and as a key of the settings file. Its name is its key in `OPTIONS`, in kebab case. */
interface OptionDefinition<Value> {
  /** What the help calls the value. A switch has none. */
  readonly argument?: string;
  /** A switch that is on unless it is turned off. */
  readonly isOnByDefault?: true;
  readonly help: string;
  /** Reads every value that the option was given, in order. */
  readonly read: (given: readonly (readonly [text: string, origin: read.Origin])[]) => Value | undefined;
}

function one<Value>(
  argument: string | undefined,
  reader: read.Reader<Value>,
  help: string,
): OptionDefinition<Value> {
  return { argument, help, read: (given) => given.map(([text, origin]) => reader(text, origin)).at(-1) };
}

function many<Value>(argument: string, reader: read.Reader<Value>, help: string): OptionDefinition<Value[]> {
  return {
    argument,
    help: `${help} (repeatable)`,
    read: (given) => given.map(([text, origin]) => reader(text, origin)),
  };
}

function commaList(argument: string, reader: read.Reader<string>, help: string): OptionDefinition<string[]> {
  const items = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
  return {
    argument,
    help,
    read: (given) => given.flatMap(([text, origin]) => items(text).map((item) => reader(item, origin))),
  };
}

const toggle = (help: string): OptionDefinition<boolean> => one(undefined, read.yesOrNo, help);

const offSwitch = (help: string): OptionDefinition<boolean> => ({ ...toggle(help), isOnByDefault: true });

const data: read.Reader<DataArgument> = (text, origin) =>
  readDataArgument(read.anyText(text, origin), (path) => origin.resolve(path));

export const OPTIONS = {
  root: many("dir", read.path, "a folder in which includes start"),
  from: one("dialect", read.dialect, "the old templates' dialect (default: detected)"),
  to: one("dialect", read.dialect, "the new dialect: fenom, smarty, smarty2 or templatelite"),
  dialect: one("dialect", read.dialect, "the template's dialect (default: detected)"),
  placeholders: toggle("print a placeholder for an unknown plugin, PHP code or a missing file"),
  now: one("seconds", read.wholeNumber(0), "fix the clock at this Unix time"),

  out: one("dir", read.path, "where to write (default: DIR.fenom beside DIR)"),
  write: toggle("convert in place"),
  dryRun: toggle("write nothing, and show the changes as a diff"),
  force: toggle("replace files that git could not restore, or that another wrote"),
  support: offSwitch("write plain templates that need no bootstrap"),
  verify: offSwitch("convert without comparing the output"),

  list: toggle("list the codemods"),
  rename: many("old=new", read.renaming, "a name for a codemod to change"),

  base: one("ref", read.anyText, "compare with this git revision"),
  newDelimiters: one("pair", read.delimiters, "the new templates' delimiters"),
  ignoreWhitespace: toggle("ignore the white space that a browser ignores"),
  minCoverage: one("percent", read.percent, "flag a template with fewer of its branches reached"),
  shard: one("n/count", read.shard, "check one share of the templates, as in 2/8"),

  ext: commaList("list", read.extension, "the templates' extensions, as in tpl,htm (default: detected)"),
  exclude: many("glob", read.anyText, "files or folders of a root to pass over"),
  plugins: many("dir", read.path, "a folder of the application's plugins"),
  configDir: many("dir", read.path, "a folder in which {config_load} looks"),

  delimiters: one("pair", read.delimiters, 'the delimiters, as in "<{ }>"'),
  reservedName: one("name", read.reservedName, "Template Lite's reserved variable, if renamed"),
  defaultModifiers: many("modifier", read.anyText, "a modifier applied to every value"),
  autoEscape: toggle("the engine escapes every value"),
  phpExtractVars: toggle("{php} sees template variables as locals"),
  forceVerify: toggle("Fenom's force_verify is on"),
  strip: toggle("Fenom's strip is on"),
  repaired: toggle("the engine is a fork in which {else if} and {$n+1} work"),

  data: many("path", data, "a JSON or INI sample, a folder of them, or TEMPLATE=PATH"),
  seed: one("number", read.wholeNumber(0), "varies the invented data"),
  engine: many("dialect=dir", read.engine, "render on this copy of the real engine"),
  php: one("program", read.program, "the PHP that runs real engines (default: php)"),
  jobs: one("count", read.wholeNumber(1), "threads to check on (default: as the work repays)"),
  witnesses: one("dir", read.path, "where to save the data that shows a difference"),

  format: one("name", read.oneOf(FORMAT_NAMES), `what to print: ${FORMAT_NAMES.join(", ")}`),
  report: many("file", read.reportFile, "a report to write, in the format that its extension names"),
  ignore: commaList("codes", read.diagnosticCode, "diagnostics that have been reviewed"),
  verbose: toggle("print every finding, unreached branch and plugin"),
  color: offSwitch("print no colours (--color forces them)"),
};

export type OptionName = keyof typeof OPTIONS;

export type OptionValues = { readonly [Name in OptionName]?: ReturnType<(typeof OPTIONS)[Name]["read"]> };

export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Options under their heading in the help. Commands share these groups. */
export type OptionGroups = Readonly<Record<string, readonly OptionName[]>>;

export const FILE_OPTIONS: OptionGroups = { Files: ["ext", "exclude", "plugins", "configDir"] };

export const ENGINE_OPTIONS: OptionGroups = {
  "How the engine is set up": [
    "delimiters",
    "reservedName",
    "defaultModifiers",
    "autoEscape",
    "phpExtractVars",
    "forceVerify",
    "strip",
    "repaired",
  ],
};

export const CHECK_OPTIONS: OptionGroups = { Checking: ["data", "engine", "php", "witnesses", "jobs"] };

export const REPORT_OPTIONS: OptionGroups = { Reporting: ["report", "format", "ignore", "verbose", "color"] };
