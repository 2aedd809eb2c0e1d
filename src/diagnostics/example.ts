/** Files to save, by their paths, or a command line to run. */
export type Step = Readonly<Record<string, string>> | string;

/**
 * What brings a diagnostic about. Steps start in an empty folder, and a test holds that the last one raises it.
 * A sentence describes a case that takes more than text files and this package's command.
 */
export type Example = readonly Step[] | string;

export const PAGE = "templates/page.tpl";

export function migrating(from: string, to: string, template: string, flags = ""): Step[] {
  return [{ [PAGE]: template }, `tpl-migrate templates --from ${from} --to ${to} ${flags}`.trimEnd()];
}

export function rendering(dialect: string, template: string, flags = ""): Step[] {
  return [{ "page.tpl": template }, `tpl-migrate render page.tpl --dialect ${dialect} ${flags}`.trimEnd()];
}

export function checking(before: string, after: string, flags = "--from smarty"): Step[] {
  return [{ "old/page.tpl": before, "new/page.tpl": after }, `tpl-migrate check old new ${flags}`];
}

export function rewriting(codemod: string, dialect: string, template: string, flags = ""): Step[] {
  const command = `tpl-migrate codemod ${codemod} templates --dialect ${dialect} --dry-run ${flags}`;
  return [{ [PAGE]: template }, command.trimEnd()];
}

/** The example as it would look in a terminal. */
export function transcriptOf(steps: readonly Step[]): string {
  const lines = steps.flatMap((step) =>
    typeof step === "string"
      ? [`$ ${step}`]
      : Object.entries(step).map(([path, text]) => `$ cat ${path}\n${text}`),
  );
  return lines.join("\n");
}
