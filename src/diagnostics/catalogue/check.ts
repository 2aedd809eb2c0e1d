import { defineDiagnostic } from "../diagnostic.ts";
import { checking, migrating } from "../example.ts";

export const outputDiffers = defineDiagnostic({
  code: "output-differs",
  severity: "warning",
  title: "The two versions print different pages",
  message: (before: string, after: string) =>
    `The old version prints ${before} where the new one prints ${after}.`,
  advice:
    "Render both versions with the witness (`tpl-migrate render FILE --data WITNESS`), and mend the new one.",
  example: checking("{$title|escape}", "{$title}"),
});

export const newVersionFails = defineDiagnostic({
  code: "new-version-fails",
  severity: "warning",
  title: "The new version fails where the old one does not",
  message: (reason: string) => `The new version fails on data that the old one renders: ${reason}`,
  advice: "Render the new version with the witness (`tpl-migrate render FILE --data WITNESS`), and mend it.",
  example: checking("{$title}", "{$title}{include file='gone.tpl'}", "--from fenom"),
});

export const notChecked = defineDiagnostic({
  code: "not-checked",
  severity: "warning",
  title: "The file could not be checked",
  message: (reason: string) => `No data set could be rendered and compared: ${reason}`,
  advice: "Give a sample on which the old version works with --data, or the real engines with --engine.",
  example: checking("{if $a}never closed", "{if $a}closed{/if}"),
});

export const cannotTell = defineDiagnostic({
  code: "cannot-tell",
  severity: "warning",
  title: "The built-in renderer cannot tell what PHP would print",
  message: (reason: string) => `Part of this file was not compared: ${reason}`,
  advice: "Check this file on the real engines with --engine, or read the part that is named.",
  example: checking("{if $a}{$text|regex_replace:'/<(?R)*>/':''}{/if}", "{if $a}{$text}{/if}"),
});

export const dataPassedOver = defineDiagnostic({
  code: "data-passed-over",
  severity: "note",
  title: "Some data was no evidence",
  message: (whatAndWhy: string) => whatAndWhy,
  advice: "If the site can meet such data, check this file on the real engines with --engine.",
  example: migrating("templatelite", "fenom", "{if $a}{math equation='1 +'}{/if}"),
});

export const lowCoverage = defineDiagnostic({
  code: "low-coverage",
  severity: "warning",
  title: "Too few branches were reached",
  message: (reached: number, branches: number, floor: number) =>
    `Only ${reached} of ${branches} branches were reached, which is below the floor of ${floor}%.`,
  advice: "Add a sample with --data that reaches the branches named, or remove those that can never run.",
  example: checking("{if $a}{if !$a}never{/if}{/if}", "", "--from smarty --min-coverage 100"),
});

export const onlyInOld = defineDiagnostic({
  code: "only-in-old",
  severity: "warning",
  title: "The file is missing from the new version",
  message: () => "This file exists only in the old version.",
  advice: "Convert or restore it, or remove it from the old version if nothing uses it.",
  example: [{ "old/gone.tpl": "Old" }, ...checking("Same", "Same")],
});

export const onlyInNew = defineDiagnostic({
  code: "only-in-new",
  severity: "warning",
  title: "The file is missing from the old version",
  message: () => "This file exists only in the new version.",
  advice: "It is checked only as part of the pages that include it. Make sure that it is meant to be there.",
  example: [{ "new/added.tpl": "New" }, ...checking("Same", "Same")],
});

export const engineNotFound = defineDiagnostic({
  code: "engine-not-found",
  severity: "error",
  title: "An engine is not where --engine says",
  message: (title: string, folder: string, file: string, source: string) =>
    `There is no ${title} in ${folder}: it has no ${file}. ${source}`,
  advice: "Give --engine DIALECT=DIR the folder of the engine that the site runs.",
  example: migrating("smarty", "fenom", "{$title}", "--engine fenom=templates"),
});

export const phpNotFound = defineDiagnostic({
  code: "php-not-found",
  severity: "error",
  title: "There is no PHP to run the engine on",
  message: (problem: string, remedy: string) => `${problem} ${remedy}`,
  advice: "Install what the message names, or give the path of a PHP command line with --php.",
  example: "`--engine fenom=vendor/fenom/fenom` is given on a machine that has no `php` on its PATH.",
});
