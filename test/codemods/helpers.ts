import { expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { migrate } from "../../src/migrate/index.ts";
import type { MigrateOptions } from "../../src/migrate/types.ts";

type Options = Partial<MigrateOptions> & { files?: Record<string, string>; data?: Record<string, unknown> };

/** Migrates `main.tpl` among its `files`, with checking on. `data` is a sample. */
export function convert(from: DialectName, to: DialectName, template: string, options: Options = {}) {
  const { files, data, ...settings } = options;
  const samples = data ? [{ data }] : [];
  const result = migrate({ ...files, "main.tpl": template }, {
    from,
    to,
    samples,
    ...settings,
  } as MigrateOptions);
  const diagnostics = result.reports.flatMap((report) => report.diagnostics);
  return {
    text: result.files["main.tpl"] as string,
    files: result.files,
    diagnostics,
    /** The codes that keep a file from being `equivalent`. */
    findings: diagnostics.filter(({ severity }) => severity !== "note").map(({ code }) => code),
  };
}

/** Declares tests of one direction. What is converted must also pass the checker. */
export function direction(from: DialectName, to: DialectName) {
  const title = (verb: string, template: string) => `${from} to ${to} ${verb} ${JSON.stringify(template)}`;
  const converts = (verb: string, before: string, after: string, options?: Options) =>
    test(title(verb, before), () => {
      const { text, findings } = convert(from, to, before, options);
      expect({ text, findings }).toEqual({ text: after, findings: [] });
    });
  return {
    changes: (before: string, after: string, options?: Options) =>
      converts("changes", before, after, options),
    /** The codemod has nothing to do. `respelled` is given where the target writes the same in another way. */
    leaves: (template: string, respelled = template, options?: Options) =>
      converts("leaves", template, respelled, options),
    reports: (template: string, code: string, options?: Options) =>
      test(title(`reports ${code} for`, template), () => {
        expect(convert(from, to, template, options).diagnostics.map((each) => each.code)).toContain(code);
      }),
    refuses: (template: string, options?: Options) =>
      test(title("refuses", template), () => {
        const { text, findings } = convert(from, to, template, options);
        expect(findings).toContain("not-converted");
        expect(text).toContain("TODO(tpl-migrate): not converted");
      }),
  };
}
