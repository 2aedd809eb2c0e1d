import type { TemplateError } from "../diagnostics/template-error.ts";
import { shownPath } from "../project/paths.ts";
import { writeWhole } from "../project/transaction.ts";
import { sourceDiff } from "../report/diff.ts";
import { diagnosticText, isAboutWholeFile, placeText } from "../report/finding.ts";
import { FORMATS, formatOfFile } from "../report/formats.ts";
import type { Run } from "../report/run.ts";
import { PLAIN, type Style, oneLine } from "../report/style.ts";
import type { Context } from "./command.ts";
import { type Stream, say, styleFor } from "./terminal.ts";

const WIDTH_OF_A_FILE = 200;

/** Standard output, unless a program is to read that. */
function streamForPeople({ settings: { format = "text" }, terminal }: Context): Stream {
  return format === "text" ? terminal.out : terminal.err;
}

/** Prints something for the person who runs the command. `compose` must make users' text harmless. */
export function tell(
  context: Context,
  compose: (style: Style) => string,
  stream = streamForPeople(context),
): void {
  say(stream, context.terminal, `${compose(styleFor(stream, context.terminal, context.settings.color))}\n`);
}

export function warn(context: Context, warnings: readonly string[]): void {
  for (const warning of warnings) {
    tell(context, (style) => `${style.yellow("warning:")} ${oneLine(warning)}`, context.terminal.err);
  }
}

export function printError(
  { diagnostic, frame }: TemplateError,
  context: Context,
  path = diagnostic.file,
): void {
  const details = isAboutWholeFile(diagnostic) ? [] : [frame];
  tell(
    context,
    (style) => diagnosticText(diagnostic, placeText(path, diagnostic), details, style),
    context.terminal.err,
  );
}

/** Writes each `--report` file, and prints the run in the `--format`. */
export async function publish(run: Run, context: Context): Promise<void> {
  const { settings, terminal } = context;
  const { format = "text", report = [], verbose = false, color } = settings;
  const options = {
    style: styleFor(terminal.out, terminal, color),
    width: terminal.out.width,
    verbose,
    reports: report.map(shownPath),
  };
  const printed = await FORMATS[format].write(run, options);
  if (format === "text") say(terminal.out, terminal, printed);
  else terminal.out.write(printed);
  for (const path of report) {
    const content = await formatOfFile(path)?.write(run, {
      style: PLAIN,
      width: WIDTH_OF_A_FILE,
      verbose: true,
    });
    writeWhole(path, content ?? "");
  }
}

/** Shows what a run changes in each template. */
export function printDiffs({ files }: Run, context: Context): void {
  for (const { before, after } of files.values()) {
    if (!before || !after || before.source === after.source) continue;
    const paths = [shownPath(before.path), shownPath(after.path)] as const;
    tell(context, (style) => `${sourceDiff(paths, before.source, after.source, style)}\n`);
  }
}
