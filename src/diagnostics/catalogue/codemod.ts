import { defineDiagnostic } from "../diagnostic.ts";
import { rewriting } from "../example.ts";

export const codemodRefused = defineDiagnostic({
  code: "codemod-refused",
  severity: "error",
  title: "The codemod cannot rewrite this safely",
  message: (reason: string) => reason,
  advice: "The file was left as it is. Remove the cause by hand, or pass over the file with --exclude.",
  example: rewriting("rename-variable", "smarty", "{$usr}{$user}", "--rename usr=user"),
});

export const codemodFailed = defineDiagnostic({
  code: "codemod-failed",
  severity: "error",
  title: "The codemod itself failed",
  message: (reason: string) => `The codemod failed: ${reason}.`,
  advice:
    "No file that it failed on was changed. `tpl-migrate parse FILE` prints the tree that a codemod is given.",
  example: [
    { "own.mjs": "export const codemod = (template) => template;" },
    ...rewriting("./own.mjs", "smarty", "{$a}"),
  ],
});

export const codemodWarning = defineDiagnostic({
  code: "codemod-warning",
  severity: "warning",
  title: "Your codemod asks for a review",
  message: (text: string) => text,
  advice: "The message is the codemod's own. Read the place that it names.",
  example: [
    { "own.mjs": 'export default (template, { warn }) => warn(template, "Read this one.");' },
    ...rewriting("./own.mjs", "smarty", "{$a}"),
  ],
});

export const meaningChanged = defineDiagnostic({
  code: "meaning-changed",
  severity: "warning",
  title: "The real engine runs the new form differently",
  message: (what: string) => what,
  advice:
    "The page may print something else now, most often what its author meant. Look at it before you deploy.",
  example: rewriting("reserved-brackets-to-dots", "templatelite", "{$templatelite[GET][page]}"),
});

export const outOfReach = defineDiagnostic({
  code: "out-of-reach",
  severity: "warning",
  title: "Code that a codemod cannot rewrite",
  message: (code: string, what: string) => `${code} was not rewritten, and may use ${what}.`,
  advice: "Read it, and make the same change there by hand if it needs one.",
  example: rewriting("rename-variable", "smarty", "{$usr}{eval var=$greeting}", "--rename usr=user"),
});

export const leftAlone = defineDiagnostic({
  code: "left-alone",
  severity: "note",
  title: "The codemod passed over something",
  message: (reason: string) => reason,
  advice: "It works as it did. Rewrite it by hand if you wish, and confirm that with `tpl-migrate check`.",
  example: rewriting("section-to-foreach", "smarty", "{section name=i loop=3}*{/section}"),
});
