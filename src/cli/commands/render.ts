import { statSync } from "node:fs";
import { join } from "node:path";
import { FIXED_CLOCK } from "../../check/version.ts";
import { wrongCall } from "../../diagnostics/catalogue/project.ts";
import { printable } from "../../diagnostics/code-frame.ts";
import { bytesToText } from "../../php/bytes.ts";
import { refuse } from "../../project/errors.ts";
import { nameFrom, shownPath } from "../../project/paths.ts";
import { confinedFile, readWithinLimit } from "../../project/read.ts";
import { existingFolder } from "../../project/roots.ts";
import { existingPath } from "../../project/suggest.ts";
import { readSample } from "../../render/sample-file.ts";
import type { ScopedSample } from "../../render/sample.ts";
import { Site } from "../../render/site.ts";
import type { CommandDefinition, Context, ExitStatus } from "../command.ts";
import { ENGINE_OPTIONS } from "../options.ts";
import { warn } from "../output.ts";
import type { Settings } from "../settings.ts";
import { openTemplate, reportingFailure } from "../single-template.ts";

/** A folder of samples in the settings file is meant for checking, and says nothing of one render. */
function sampleFor({ flags, limits }: Settings): ScopedSample {
  const [first, ...others] = (flags?.data ?? []).map(({ path }) => existingPath(path));
  if (first === undefined) return {};
  if (others.length > 0 || statSync(first).isDirectory())
    refuse(wrongCall, "`render` takes one file with --data.");
  return readSample(shownPath(first), readWithinLimit(first, limits), limits);
}

function run([path = ""]: readonly string[], context: Context): ExitStatus {
  const { settings, terminal } = context;
  const { roots, name, content, options, manifest } = openTemplate(path, context);
  const sample = sampleFor(settings);
  const configFolders = (settings.configDir ?? []).map(existingFolder);
  const pathOf = (file: string): string | undefined =>
    roots.map((root) => confinedFile(root, file, [...roots, ...configFolders])).find(Boolean);
  const read = (file: string): Uint8Array | undefined => {
    if (file === name) return content;
    const found = pathOf(file);
    return found === undefined ? undefined : readWithinLimit(found, settings.limits, file);
  };
  // A witness names its template, and is rendered as the check rendered it.
  const isWitness = sample.template !== undefined;
  const hooks = {
    opaque: settings.placeholders ?? isWitness,
    opaqueNames: Object.fromEntries(
      Object.entries(manifest?.renamed ?? {}).map(([old, taken]) => [taken, old]),
    ),
    now: settings.now ?? (isWitness ? FIXED_CLOCK : undefined),
  };
  const site = new Site(read, {
    ...options,
    configDirs: configFolders.map((folder) => nameFrom(roots[0], folder)),
  });
  return reportingFailure(
    context,
    (file) => pathOf(file) ?? join(roots[0], file),
    () => {
      const { output, warnings } = site.render(name, sample, hooks);
      warn(
        context,
        warnings.filter(({ isUndefined }) => !isUndefined).map(({ file, message }) => `${file}: ${message}`),
      );
      const text = (): string => printable(bytesToText(output).replaceAll("\r\n", "\n"));
      terminal.out.write(terminal.out.isTerminal ? text() : Buffer.from(output, "latin1"));
    },
  );
}

export const renderCommand: CommandDefinition = {
  name: "render",
  arguments: "<file>",
  summary: "Prints the page that a template gives, without PHP.",
  options: {
    Template: ["dialect", "data", "root", "configDir", "placeholders", "now"],
    ...ENGINE_OPTIONS,
    Reporting: ["color"],
  },
  examples: [
    ["tpl-migrate render page.tpl --data page.json", "with variables from JSON or INI"],
    ["tpl-migrate render tpl/shop/cart.tpl --root tpl", "where includes start above the file"],
  ],
  run,
};
