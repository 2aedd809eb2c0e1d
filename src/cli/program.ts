import { existsSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { internalError, wrongCall } from "../diagnostics/catalogue/project.ts";
import { printable } from "../diagnostics/code-frame.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { refuse } from "../project/errors.ts";
import { didYouMean, nearest } from "../project/suggest.ts";
import { packageVersion } from "../project/version.ts";
import { type CommandDefinition, EXIT, type ExitStatus } from "./command.ts";
import { checkCommand } from "./commands/check.ts";
import { codemodCommand } from "./commands/codemod.ts";
import { explainCommand } from "./commands/explain.ts";
import { migrateCommand } from "./commands/migrate.ts";
import { parseCommand } from "./commands/parse.ts";
import { renderCommand } from "./commands/render.ts";
import { OPTIONS, type OptionName, flagName } from "./options.ts";
import { printError } from "./output.ts";
import { resolveSettings } from "./settings.ts";
import type { Terminal } from "./terminal.ts";

/** The first is what `tpl-migrate` does when no command is named. */
export const COMMANDS: readonly [CommandDefinition, ...CommandDefinition[]] = [
  migrateCommand,
  checkCommand,
  codemodCommand,
  renderCommand,
  parseCommand,
  explainCommand,
];

const COMMAND_NAMES = COMMANDS.map(({ name }) => name);

function addOption(
  command: Command,
  name: OptionName,
  heading: string,
  flags: Map<OptionName, string[]>,
): void {
  const { argument, isOnByDefault = false, help } = OPTIONS[name];
  const add = (flag: string, value: string | undefined, isHidden: boolean): void => {
    const option = new Option(argument ? `--${flag} <${argument}>` : `--${flag}`, help);
    command.addOption(option.helpGroup(`${heading}:`).hideHelp(isHidden));
    command.on(`option:${flag}`, (text: string) =>
      flags.set(name, [...(flags.get(name) ?? []), value ?? text]),
    );
  };
  add(flagName(name), argument ? undefined : "true", isOnByDefault);
  // Every switch has its opposite, so that a flag can overrule the settings file or detection.
  if (!argument) add(`no-${flagName(name)}`, "false", !isOnByDefault);
}

function helpText(title: string, rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return `\n${title}:\n${rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n")}`;
}

function commanderFor(definition: CommandDefinition, isNamed: boolean, terminal: Terminal): Command {
  const command = new Command(isNamed ? `tpl-migrate ${definition.name}` : "tpl-migrate")
    .description(definition.summary)
    .arguments(definition.arguments)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.out.write(text),
      outputError: () => undefined,
      getOutHelpWidth: () => terminal.out.width,
      getOutHasColors: () => false,
    })
    .addHelpText("after", () => helpText("Examples", definition.examples));
  if (isNamed) return command;
  const others = COMMANDS.slice(1).map(({ name, summary }) => [name, summary] as const);
  return command.addHelpText("after", () => `${helpText("Other commands", others)}\n\nEach takes --help.`);
}

function refuseMistypedCommand(word: string | undefined): void {
  const meant =
    word === undefined || word.startsWith("-") || existsSync(word) ? undefined : nearest(word, COMMAND_NAMES);
  if (meant) refuse(wrongCall, `\`${word ?? ""}\` is neither a command nor a folder.${didYouMean(meant)}`);
}

/** Commander's "error: unknown option '--x'\n(Did you mean --y?)" as a sentence like the others. */
function sentenceOf({ message }: CommanderError): string {
  const [, fault = message, hint] = /^error: (.*?)\.?(?:\n\((.*)\))?$/s.exec(message) ?? [];
  return `${fault.charAt(0).toUpperCase()}${fault.slice(1).replaceAll("'", "`")}.${hint ? ` ${hint.replace(/--[\w-]+/g, "`$&`")}` : ""}`;
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  if (args[0] === "help") return dispatch([...args.slice(1, 2), "--help"], terminal);
  const named = COMMANDS.find(({ name }) => name === args[0]);
  const definition = named ?? COMMANDS[0];
  if (!named) refuseMistypedCommand(args[0]);
  const command = commanderFor(definition, named !== undefined, terminal);
  const flags = new Map<OptionName, string[]>();
  for (const [heading, names] of Object.entries(definition.options)) {
    for (const name of names) addOption(command, name, heading, flags);
  }
  command
    .optionsGroup("General:")
    .option("--settings <file>", "the settings file (default: the nearest tpl-migrate.ini)")
    .option("--no-settings", "read no settings file")
    .option("-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .on("option:version", () => {
      terminal.out.write(`${packageVersion()}\n`);
      throw new CommanderError(EXIT.success, "version", "");
    });
  try {
    command.parse(args.slice(named ? 1 : 0), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === EXIT.success ? EXIT.success : refuse(wrongCall, sentenceOf(error));
  }
  const settings = await resolveSettings({
    command: definition.name,
    commands: COMMAND_NAMES,
    paths: command.args,
    flags,
    settingsFile: command.opts<{ settings?: string | false }>().settings,
  });
  if (args.length === 0 && settings.root === undefined) {
    await dispatch(["--help"], { ...terminal, out: terminal.err });
    return EXIT.error;
  }
  return definition.run(command.args, { settings, terminal });
}

/** Runs one command line. Whatever goes wrong ends as a sentence and an exit status. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const known =
      error instanceof TemplateError
        ? error
        : new TemplateError(internalError.at({ name: "", source: "" }, reason), "");
    printError(known, { terminal, settings: args.includes("--no-color") ? { color: false } : {} });
    if (terminal.env.TPL_MIGRATE_DEBUG && error instanceof Error)
      terminal.err.write(`${printable(error.stack ?? "")}\n`);
    return EXIT.error;
  }
}
