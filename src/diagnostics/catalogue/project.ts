import { defineDiagnostic } from "../diagnostic.ts";

export const wrongCall = defineDiagnostic({
  code: "wrong-call",
  severity: "error",
  title: "The command line is wrong",
  message: (fault: string) => fault,
  advice: "`tpl-migrate --help` lists the commands and their flags, with examples.",
  example: "tpl-migrate templates --to fennom",
});

export const badSetting = defineDiagnostic({
  code: "bad-setting",
  severity: "error",
  title: "The settings file is wrong",
  message: (fault: string) => fault,
  advice:
    "A key is the name of a flag without its dashes, as in `to = fenom`. Quote a value that holds ` #` or ` ;`.",
  example: "delimeters = {{ }}",
});

export const pathNotFound = defineDiagnostic({
  code: "path-not-found",
  severity: "error",
  title: "A path does not exist",
  message: (path: string, hint: string) => `\`${path}\` does not exist.${hint}`,
  advice:
    "A path on the command line starts at the current folder; one in tpl-migrate.ini starts at that file.",
  example: "tpl-migrate tempaltes --to fenom",
});

export const noTemplates = defineDiagnostic({
  code: "no-templates",
  severity: "error",
  title: "No templates were found",
  message: (folder: string, extensions: string) => `\`${folder}\` holds no ${extensions} files.`,
  advice: "Name the folder that holds the templates, or give their extensions, as in `--ext html,inc`.",
  example: "tpl-migrate images --to fenom",
});

export const diskError = defineDiagnostic({
  code: "disk-error",
  severity: "error",
  title: "A file could not be read or written",
  message: (action: string, path: string, reason: string) => `Cannot ${action} \`${path}\`: ${reason}.`,
  advice: "Remove the cause and run the command again. No template is ever left half written.",
  example: "tpl-migrate templates --to fenom --out /read-only/folder",
});

export const linkLeavesRoots = defineDiagnostic({
  code: "link-leaves-roots",
  severity: "error",
  title: "A symbolic link leads out of the template roots",
  message: () => "This is a symbolic link that leads out of the template roots, so it was not read.",
  advice: "Name the folder that it leads to as a further root, or replace the link with a copy.",
  example: "ln -s ../../shared/header.tpl templates/header.tpl",
});

export const linkInOutput = defineDiagnostic({
  code: "link-in-output",
  severity: "error",
  title: "A symbolic link is in the way of a write",
  message: (path: string) => `\`${path}\` is a symbolic link, and nothing is written through one.`,
  advice: "Remove the link, or write to another folder.",
  example: "ln -s /var/www/admin templates.fenom/admin",
});

export const outputNotOurs = defineDiagnostic({
  code: "output-not-ours",
  severity: "error",
  title: "The output would replace files that tpl-migrate did not write",
  message: (files: string) => `Nothing was written, because that would replace ${files}.`,
  advice: "Write to another folder with `--out`, or pass `--force` to replace them.",
  example: "tpl-migrate templates --to fenom --out folder-in-use",
});

export const notRestorable = defineDiagnostic({
  code: "not-restorable",
  severity: "error",
  title: "Git could not restore a file",
  message: (files: string, reason: string) =>
    `Nothing was written, because git could not restore ${files}: ${reason}.`,
  advice: "Commit the templates first, leave out `--write` to get a converted copy, or pass `--force`.",
  example: "tpl-migrate uncommitted-templates --to fenom --write",
});

export const changedMeanwhile = defineDiagnostic({
  code: "changed-meanwhile",
  severity: "error",
  title: "A template changed during the run",
  message: (path: string) => `Nothing was written, because \`${path}\` changed while it was being converted.`,
  advice: "Run the command again.",
  example: "tpl-migrate templates --to fenom --write & vi templates/index.tpl",
});

export const editedByHand = defineDiagnostic({
  code: "edited-by-hand",
  severity: "warning",
  title: "Edited since it was converted, and kept",
  message: (path: string) => `\`${path}\` was edited since it was written, so it was kept as it is.`,
  advice:
    "Confirm the edit with `tpl-migrate check`. To convert the file afresh, delete the converted copy; after `--write`, restore the original.",
  example: "echo more >> templates.fenom/index.tpl; tpl-migrate templates --to fenom",
});

export const alreadyConverted = defineDiagnostic({
  code: "already-converted",
  severity: "error",
  title: "The folder holds another migration",
  message: (folder: string, target: string) => `\`${folder}\` already holds a migration to ${target}.`,
  advice:
    "Write to another folder. To treat these templates as a new source, delete tpl-migrate/manifest.json in it.",
  example: "tpl-migrate templates --to fenom --write; tpl-migrate templates --to smarty --write",
});

export const otherRoots = defineDiagnostic({
  code: "other-roots",
  severity: "error",
  title: "An earlier run covered other folders",
  message: (path: string, home: string) =>
    `Nothing was written, because \`${path}\` belongs to the migration of \`${home}\`, which covered other folders.`,
  advice:
    "Name the same folders as that run did, in the same order, or pass over its templates with `--exclude`.",
  example: "tpl-migrate templates --to fenom --write; tpl-migrate templates/admin --to fenom --write",
});

export const badManifest = defineDiagnostic({
  code: "bad-manifest",
  severity: "error",
  title: "The record of an earlier run cannot be used",
  message: (path: string, reason: string) =>
    `\`${path}\` ${reason}, so it is not known what the last run wrote.`,
  advice:
    "Restore it from version control, or start again from the original templates and an empty output folder.",
  example: "echo > templates.fenom/tpl-migrate/manifest.json; tpl-migrate templates --to fenom",
});

export const gitError = defineDiagnostic({
  code: "git-error",
  severity: "error",
  title: "Git could not give the revision",
  message: (reason: string) => `Cannot read the base revision: ${reason}.`,
  advice:
    "In CI, a shallow clone lacks the base: fetch it first, as with `fetch-depth: 0` or `GIT_DEPTH: 0`.",
  example: "tpl-migrate check templates --base origin/no-such-branch",
});

export const tooDeep = defineDiagnostic({
  code: "too-deep",
  severity: "error",
  title: "The nesting is past what any setting allows",
  message: () =>
    "This template is nested more deeply than JavaScript's stack allows, whatever `nesting` is set to.",
  advice: "Move the inner blocks into a template of their own, and include that.",
  example: "{if $a}{if $b}…a thousand more…{/if}{/if}",
});

export const internalError = defineDiagnostic({
  code: "internal-error",
  severity: "error",
  title: "tpl-migrate itself failed",
  message: (reason: string) => `tpl-migrate itself failed: ${reason}`,
  advice: "This is a bug. Please report it, with the stack trace that `TPL_MIGRATE_DEBUG=1` prints.",
  example: "TPL_MIGRATE_DEBUG=1 tpl-migrate templates --to fenom",
});
