import { defineDiagnostic } from "../diagnostic.ts";
import { PAGE, migrating } from "../example.ts";

export const wrongCall = defineDiagnostic({
  code: "wrong-call",
  severity: "error",
  title: "The command line is wrong",
  message: (fault: string) => fault,
  advice: "`tpl-migrate --help` lists the commands and their flags, with examples.",
  example: ["tpl-migrate templates --to fennom"],
});

export const badSetting = defineDiagnostic({
  code: "bad-setting",
  severity: "error",
  title: "The settings file is wrong",
  message: (fault: string) => fault,
  advice:
    "A key is the name of a flag without its dashes, as in `to = fenom`. Quote a value that holds ` #` or ` ;`.",
  example: [{ "tpl-migrate.ini": "delimeters = {{ }}" }, ...migrating("smarty", "fenom", "{$title}")],
});

export const pathNotFound = defineDiagnostic({
  code: "path-not-found",
  severity: "error",
  title: "A path does not exist",
  message: (path: string, hint: string) => `\`${path}\` does not exist.${hint}`,
  advice:
    "A path on the command line starts at the current folder; one in tpl-migrate.ini starts at that file.",
  example: [{ [PAGE]: "{$title}" }, "tpl-migrate tempaltes --to fenom"],
});

export const noTemplates = defineDiagnostic({
  code: "no-templates",
  severity: "error",
  title: "No templates were found",
  message: (folder: string, extensions: string) => `\`${folder}\` holds no ${extensions} files.`,
  advice: "Name the folder that holds the templates, or give their extensions, as in `--ext html,inc`.",
  example: [{ "images/notes.md": "No templates here." }, "tpl-migrate images --to fenom"],
});

export const diskError = defineDiagnostic({
  code: "disk-error",
  severity: "error",
  title: "A file could not be read or written",
  message: (action: string, path: string, reason: string) => `Cannot ${action} \`${path}\`: ${reason}.`,
  advice: "Remove the cause and run the command again. No template is ever left half written.",
  example: [
    { notes: "A file, not a folder." },
    ...migrating("smarty", "fenom", "{$title}", "--out notes/new"),
  ],
});

export const linkLeavesRoots = defineDiagnostic({
  code: "link-leaves-roots",
  severity: "error",
  title: "A symbolic link leads out of the template roots",
  message: () => "This is a symbolic link that leads out of the template roots, so it was not read.",
  advice: "Name the folder that it leads to as a further root, or replace the link with a copy.",
  example: "`templates/header.tpl` is a symbolic link to `../shared/header.tpl`.",
});

export const linkInOutput = defineDiagnostic({
  code: "link-in-output",
  severity: "error",
  title: "A symbolic link is in the way of a write",
  message: (path: string) => `\`${path}\` is a symbolic link, and nothing is written through one.`,
  advice: "Remove the link, or write to another folder.",
  example: "`templates.fenom/admin` is a symbolic link, and `templates/admin` holds a template.",
});

export const outputNotOurs = defineDiagnostic({
  code: "output-not-ours",
  severity: "error",
  title: "The output would replace files that tpl-migrate did not write",
  message: (files: string) => `Nothing was written, because that would replace ${files}.`,
  advice: "Write to another folder with `--out`, or pass `--force` to replace them.",
  example: [
    { "site/page.tpl": "Written by hand." },
    ...migrating("smarty", "fenom", "{$title}", "--out site"),
  ],
});

export const notRestorable = defineDiagnostic({
  code: "not-restorable",
  severity: "error",
  title: "Git could not restore a file",
  message: (files: string, reason: string) =>
    `Nothing was written, because git could not restore ${files}: ${reason}.`,
  advice: "Commit the templates first, leave out `--write` to get a converted copy, or pass `--force`.",
  example: migrating("smarty2", "fenom", "{$title|escape}", "--write"),
});

export const changedMeanwhile = defineDiagnostic({
  code: "changed-meanwhile",
  severity: "error",
  title: "A template changed during the run",
  message: (path: string) => `Nothing was written, because \`${path}\` changed while it was being converted.`,
  advice: "Run the command again.",
  example: "An editor saves a template while `--write` is converting it.",
});

export const editedByHand = defineDiagnostic({
  code: "edited-by-hand",
  severity: "warning",
  title: "Edited since it was converted, and kept",
  message: (path: string) => `\`${path}\` was edited since it was written, so it was kept as it is.`,
  advice:
    "Confirm the edit with `tpl-migrate check`. To convert the file afresh, delete the converted copy; after `--write`, restore the original.",
  example: [
    ...migrating("smarty", "fenom", "{$title}"),
    { "templates.fenom/page.tpl": "{$title}!" },
    "tpl-migrate templates --from smarty --to fenom",
  ],
});

export const alreadyConverted = defineDiagnostic({
  code: "already-converted",
  severity: "error",
  title: "The folder holds another migration",
  message: (folder: string, target: string) => `\`${folder}\` already holds a migration to ${target}.`,
  advice:
    "Write to another folder. To treat these templates as a new source, delete tpl-migrate/manifest.json in it.",
  example: [
    ...migrating("smarty", "fenom", "{$title}", "--write --force"),
    "tpl-migrate templates --to smarty2 --write",
  ],
});

export const otherRoots = defineDiagnostic({
  code: "other-roots",
  severity: "error",
  title: "An earlier run covered other folders",
  message: (path: string, home: string) =>
    `Nothing was written, because \`${path}\` belongs to the migration of \`${home}\`, which covered other folders.`,
  advice:
    "Name the same folders as that run did, in the same order, or pass over its templates with `--exclude`.",
  example: [
    { "templates/admin/page.tpl": "{$title}" },
    "tpl-migrate templates --from smarty --to fenom --write --force",
    "tpl-migrate templates/admin --to fenom --write",
  ],
});

export const badManifest = defineDiagnostic({
  code: "bad-manifest",
  severity: "error",
  title: "The record of an earlier run cannot be used",
  message: (path: string, reason: string) =>
    `\`${path}\` ${reason}, so it is not known what the last run wrote.`,
  advice:
    "Restore it from version control, or start again from the original templates and an empty output folder.",
  example: [
    { "templates.fenom/tpl-migrate/manifest.json": "{" },
    ...migrating("smarty", "fenom", "{$title}"),
  ],
});

export const gitError = defineDiagnostic({
  code: "git-error",
  severity: "error",
  title: "Git could not give the revision",
  message: (reason: string) => `Cannot read the base revision: ${reason}.`,
  advice:
    "In CI, a shallow clone lacks the base: fetch it first, as with `fetch-depth: 0` or `GIT_DEPTH: 0`.",
  example: [{ [PAGE]: "{$title}" }, "tpl-migrate check templates --base no-such-branch"],
});

export const tooDeep = defineDiagnostic({
  code: "too-deep",
  severity: "error",
  title: "The nesting is past what any setting allows",
  message: () =>
    "This template is nested more deeply than JavaScript's stack allows, whatever `nesting` is set to.",
  advice: "Move the inner blocks into a template of their own, and include that.",
  example: "A template nests a thousand `{if}` blocks, one within the other.",
});

export const internalError = defineDiagnostic({
  code: "internal-error",
  severity: "error",
  title: "tpl-migrate itself failed",
  message: (reason: string) => `tpl-migrate itself failed: ${reason}`,
  advice: "This is a bug. Please report it, with the stack trace that `TPL_MIGRATE_DEBUG=1` prints.",
  example: "No template should cause this. The message is that of the fault within tpl-migrate.",
});
