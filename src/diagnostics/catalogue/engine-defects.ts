import { defineDiagnostic } from "../diagnostic.ts";
import { migrating } from "../example.ts";

// Forms on which the real engine does something other than the template seems to say. Each message takes the
// engine's name first.

const IF_REPAIRED = "If the site runs a fork that has repaired this, turn on the `repaired` setting.";

export const refusedByEngine = defineDiagnostic({
  code: "refused-by-engine",
  severity: "warning",
  title: "The stock engine refuses this form",
  message: (engine: string, form: string) => `${engine} fails on ${form}; it is read here as it was meant.`,
  advice: `Check that the page works today. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{assign var=a value=false}"),
});

export const misreadByEngine = defineDiagnostic({
  code: "misread-by-engine",
  severity: "warning",
  title: "The stock engine misreads this form",
  message: (engine: string, effect: string) => `${engine} ${effect}; it is read here as it was meant.`,
  advice: `The converted page does what the template says, so compare it with today's. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{$templatelite[GET][page]}"),
});

export const surprisingMeaning = defineDiagnostic({
  code: "surprising-meaning",
  severity: "warning",
  title: "This does not mean what it seems to",
  message: (engine: string, effect: string) => `${engine} ${effect}, and that meaning is kept.`,
  advice: "The converted page behaves as today's does. Correct the template if that is not what you want.",
  example: migrating("templatelite", "fenom", "{switch from=$n}{case value=0}none{/switch}"),
});

export const ignoredInTag = defineDiagnostic({
  code: "ignored-in-tag",
  severity: "warning",
  title: "Part of a tag is ignored",
  message: (engine: string, ignored: string) => `${engine} ignores \`${ignored}\` here.`,
  advice: `It is left out. Use {math} for arithmetic, and no blanks before a modifier. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{$n+1}"),
});

export const compilerTagText = defineDiagnostic({
  code: "compiler-tag-text",
  severity: "warning",
  title: "A tag that only a compiler plugin can read",
  message: (engine: string, name: string) =>
    `${engine} takes this only if \`${name}\` is a compiler plugin; the text is now the tag's first attribute.`,
  advice: "Rewrite the plugin as a function, which finds that text under the key 0.",
  example: migrating("smarty2", "fenom", "{app_url /images/logo.gif}"),
});

export const elseIfIsElse = defineDiagnostic({
  code: "else-if-is-else",
  severity: "warning",
  title: "`else if` is a plain `else`",
  message: (engine: string) => `${engine} ignores the condition after \`else if\`, and takes it as \`else\`.`,
  advice: `Write {elseif} if the condition should count. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{if $a}one{else if $b}two{/if}"),
});

export const variableAfterDot = defineDiagnostic({
  code: "variable-after-dot",
  severity: "warning",
  title: "A variable after a dot is read as null",
  message: (engine: string, name: string) =>
    `${engine} reads \`.$${name}\` as the key null; it is read here as the manual says, as a key or a join.`,
  advice: `Write $a[$k] for a key, or $a . $k to join. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{$list.$key}"),
});

export const unexpandedVariable = defineDiagnostic({
  code: "unexpanded-variable",
  severity: "warning",
  title: "A variable in quotes is lost",
  message: (engine: string, variable: string, cause: string) =>
    `${engine} does not expand \`${variable}\` properly, because ${cause}; it is expanded here.`,
  advice: `The converted page prints the value, so compare it with today's. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", '{"$name is here"}'),
});

export const testInCondition = defineDiagnostic({
  code: "test-in-condition",
  severity: "warning",
  title: "An `is` test is not alone in its condition",
  message: (engine: string) =>
    `${engine} answers wrongly or fails when an \`is\` test is not alone; it is read here as it was meant.`,
  advice: `Check which branch today's page takes. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", "{if $a and $n is even}x{/if}"),
});

export const noLoopProperties = defineDiagnostic({
  code: "no-loop-properties",
  severity: "warning",
  title: "The stock engine has no foreach properties",
  message: (engine: string, property: string) => `${engine} gives nothing for a foreach's \`${property}\`.`,
  advice: `It is read as null. ${IF_REPAIRED}`,
  example: migrating(
    "templatelite",
    "fenom",
    "{foreach from=$list item=x name=n}{$templatelite.foreach.n.iteration}{/foreach}",
  ),
});

export const repeatedConfigLoad = defineDiagnostic({
  code: "repeated-config-load",
  severity: "warning",
  title: "A second config_load is ignored",
  message: (engine: string) => `${engine} runs only the first \`config_load\` of a request.`,
  advice: `Merge the config files. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", '{config_load file="a.conf"}{config_load file="b.conf"}'),
});

export const phpTagInText = defineDiagnostic({
  code: "php-tag-in-text",
  severity: "warning",
  title: "Text collides with the compiled PHP",
  message: (engine: string, found: string) =>
    `${engine} garbles the page at this \`${found}\`, which it takes for PHP's; it is plain text here.`,
  advice: `The converted page prints the text as written, so compare it with today's. ${IF_REPAIRED}`,
  example: migrating("templatelite", "fenom", '<?xml version="1.0"?>\n{$feed}'),
});

export const harmlessExtra = defineDiagnostic({
  code: "harmless-extra",
  severity: "note",
  title: "Part of a tag has no effect",
  message: (engine: string, extra: string) => `\`${extra}\` has no effect in ${engine}.`,
  advice: "Nothing need be done.",
  example: migrating("templatelite", "fenom", "{if $a}x{/if $a}"),
});
