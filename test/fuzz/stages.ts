import { format } from "prettier";
import { ENTRY, filesOf } from "../../corpus/load.ts";
import { isTemplateName } from "../../src/check/site-files.ts";
import { internalError } from "../../src/diagnostics/catalogue/project.ts";
import { migrate, parse, print, render, TemplateError } from "../../src/index.ts";
import plugin from "../../src/prettier/index.ts";
import type { Input } from "./inputs.ts";

/** Low, so that an endless loop costs little. */
const limits = { steps: 20_000, stringSize: 100_000, outputSize: 200_000, patternTime: 20 };

const filesWith = ({ origin, file, text }: Input) => ({ ...filesOf(origin), [file]: text });

function parsing({ origin, dialect, text }: Input): void {
  if (print(parse(text, { dialect, ...origin.options })) !== text) throw new Error("It prints back changed.");
}

function rendering(input: Input): void {
  const { options, data, request, constants } = input.origin;
  const files = filesWith(input);
  const settings = { ...options, data, request, constants, files, limits };
  render(files[ENTRY] ?? "", { dialect: input.dialect, name: ENTRY, ...settings });
}

function readingConfig({ text }: Input): void {
  for (const dialect of ["templatelite", "smarty2", "smarty"] as const) {
    try {
      render('{config_load file="a.conf" section="a"}', { dialect, files: { "a.conf": text }, limits });
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
    }
  }
}

function converting(input: Input): void {
  const { origin, dialect, to, verifies } = input;
  const { reports } = migrate(filesWith(input), {
    ...origin.options,
    from: dialect,
    to,
    limits,
    verify: verifies,
  });
  const bug = reports
    .flatMap(({ diagnostics }) => diagnostics)
    .find(({ code }) => code === internalError.code);
  if (bug) throw new Error(bug.message);
}

async function formatting({ origin, dialect, text }: Input): Promise<void> {
  const templateDelimiters = origin.options?.delimiters?.join(" ");
  try {
    await format(text, { parser: dialect, plugins: [plugin], templateDelimiters });
  } catch (error) {
    // The plugin hands Prettier its diagnostics in this form.
    if (!(error instanceof SyntaxError && "loc" in error && "code" in error)) throw error;
  }
}

export const STAGES = { parsing, readingConfig, rendering, converting, formatting };

export type Stage = keyof typeof STAGES;

type Outcome = "result" | "diagnostic" | Error;

/** Only a result or a diagnostic is acceptable. */
export async function outcomeOf(stage: Stage, input: Input): Promise<Outcome> {
  try {
    await STAGES[stage](input);
    return "result";
  } catch (error) {
    return error instanceof TemplateError ? "diagnostic" : (error as Error);
  }
}

/** Takes an input as far as it gets. All stages share the parser, so nothing comes after a syntax error. */
export async function* outcomesOf(input: Input, rewrites = true): AsyncGenerator<[Stage, Outcome]> {
  const stages: Stage[] = isTemplateName(input.file)
    ? ["parsing", "rendering", ...(rewrites ? (["converting", "formatting"] as const) : [])]
    : ["readingConfig", "rendering"];
  for (const stage of stages) {
    const outcome = await outcomeOf(stage, input);
    yield [stage, outcome];
    if (stage === "parsing" && outcome !== "result") return;
  }
}
