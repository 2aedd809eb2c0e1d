import { defineDiagnostic } from "../diagnostic.ts";
import { migrating } from "../example.ts";

export const notConverted = defineDiagnostic({
  code: "not-converted",
  severity: "error",
  title: "A construct that the target cannot say",
  message: (what: string, target: string) =>
    `${what} cannot be written in ${target}, and was left in a comment.`,
  advice:
    "Search the converted file for TODO(tpl-migrate), and rewrite that part by hand or move it into PHP.",
  example: migrating("templatelite", "smarty2", "{eval var=$snippet}"),
});

export const needsSupport = defineDiagnostic({
  code: "needs-support",
  severity: "warning",
  title: "Differs without the support library",
  message: (what: string, source: string) =>
    `Without the support library, ${what} does not act as in ${source}.`,
  advice: "Make sure that the difference cannot show with your data, or migrate without --no-support.",
  example: migrating("templatelite", "fenom", "{$title|truncate:20}", "--no-support"),
});

export const pluginNotOffered = defineDiagnostic({
  code: "plugin-not-offered",
  severity: "warning",
  title: "A stock plugin that the target lacks",
  message: (name: string, source: string) => `The support library has no match for ${source}'s \`${name}\`.`,
  advice: "Register a plugin of that name on the new engine, or replace its uses.",
  example: migrating("templatelite", "fenom", '{html_image file="logo.png"}'),
});

export const removedFunction = defineDiagnostic({
  code: "removed-function",
  severity: "warning",
  title: "A function that PHP 8 has removed",
  message: (name: string) => `PHP 8 no longer has \`${name}()\`.`,
  advice: "Replace the call, or define a function of that name in the application.",
  example: migrating("smarty2", "fenom", "{php}echo mysql_num_rows($result);{/php}"),
});

export const changedArgument = defineDiagnostic({
  code: "changed-argument",
  severity: "warning",
  title: "A function that changes its argument",
  message: (name: string) =>
    `\`${name}()\` changes its argument, which the converted template cannot pass on.`,
  advice: "Do this work in PHP and assign the result.",
  example: migrating("templatelite", "fenom", "{if $more && array_shift($queue)}{$queue[0]}{/if}"),
});

export const unknownLoop = defineDiagnostic({
  code: "unknown-loop",
  severity: "note",
  title: "A loop that no template has",
  message: (name: string) => `No template has a loop named \`${name}\`, so this reads nothing.`,
  advice: "If a key was meant, write it after a dot.",
  example: migrating("templatelite", "fenom", "{$user[name]}"),
});

export const loopNameReused = defineDiagnostic({
  code: "loop-name-reused",
  severity: "warning",
  title: "A loop within another of the same name",
  message: (name: string, source: string) =>
    `One loop named \`${name}\` runs within another, which upsets the outer in ${source}; now each counts for itself.`,
  advice: "Look at the page once: it now shows what was probably meant.",
  example: migrating(
    "smarty2",
    "fenom",
    "{section name=i loop=2}{section name=i loop=3}x{/section}{/section}",
  ),
});

export const resourceName = defineDiagnostic({
  code: "resource-name",
  severity: "warning",
  title: "A template from a resource",
  message: (prefix: string) => `This template comes from the \`${prefix}:\` resource; the name is kept.`,
  advice: "Register that resource on the new engine, and convert the templates that it serves.",
  example: migrating("templatelite", "fenom", '{include file="db:header"}'),
});

export const missingInclude = defineDiagnostic({
  code: "missing-include",
  severity: "note",
  title: "An included file that is not among the templates",
  message: (name: string) => `\`${name}\` is not among the templates, so it was not converted with them.`,
  advice: "If the site has it in another folder, give that folder as a further template root.",
  example: migrating("templatelite", "fenom", '{include file="elsewhere.tpl"}'),
});

export const includeNowFails = defineDiagnostic({
  code: "include-now-fails",
  severity: "warning",
  title: "A missing include that now stops the page",
  message: (name: string, source: string, target: string) =>
    `\`${name}\` is not among the templates: ${source} would warn and go on, but ${target} stops the page.`,
  advice:
    "Remove the include if the file is gone. If it is in another folder, give that as a further template root.",
  example: migrating("smarty2", "smarty", '{include file="gone.tpl"}'),
});

export const scopeDiffers = defineDiagnostic({
  code: "scope-differs",
  severity: "warning",
  title: "A variable that may not reach as far",
  message: (what: string, target: string) => `${what} may not reach the same templates in ${target}.`,
  advice: "Assign the value in the template that needs it, or in PHP.",
  example: migrating("smarty", "fenom", "{assign var=title value='Shop' scope=root}"),
});

export const inheritanceDiffers = defineDiagnostic({
  code: "inheritance-differs",
  severity: "warning",
  title: "Blocks that the target joins in another way",
  message: (what: string, target: string) => `${target} has no exact match for ${what}.`,
  advice: "Compare the pages that extend this template, and rearrange the blocks by hand.",
  example: migrating("smarty", "fenom", "{block name=side append}a{/block}"),
});

export const configVariable = defineDiagnostic({
  code: "config-variable",
  severity: "warning",
  title: "A config_load of one variable",
  message: (source: string) =>
    `With \`var=\`, ${source} garbles every config value; now that one value is loaded.`,
  advice: "Look at the page once. If the site runs a fork that repaired this, pass --repaired.",
  example: migrating("templatelite", "fenom", '{config_load file="site.conf" var="title"}'),
});

export const secondConfigLoad = defineDiagnostic({
  code: "second-config-load",
  severity: "note",
  title: "A second config_load",
  message: (source: string) =>
    `${source} ignores every \`config_load\` after the first, and so does the conversion.`,
  advice: "If the site runs a fork in which each load counts, pass --repaired.",
  example: migrating("templatelite", "fenom", '{config_load file="a.conf"}{config_load file="b.conf"}'),
});

export const writtenForOldEngine = defineDiagnostic({
  code: "written-for-old-engine",
  severity: "warning",
  title: "PHP that now runs on another engine",
  message: (what: string, source: string, target: string, runs: boolean) =>
    `${what} was written for ${source}, and ${runs ? "may not run alike" : "is not loaded"} on ${target}.`,
  advice:
    "Look at what it asks of the engine. Variables work as before; config values and repeating blocks do not.",
  example: migrating("templatelite", "smarty2", "{php}echo $this->_confs['title'];{/php}"),
});
