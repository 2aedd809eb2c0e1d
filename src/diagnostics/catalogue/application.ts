import { defineDiagnostic } from "../diagnostic.ts";
import { migrating } from "../example.ts";

export const phpMoved = defineDiagnostic({
  code: "php-moved",
  severity: "warning",
  title: "PHP that moved out of the template",
  message: (file: string) => `This template's PHP is now in ${file}, and runs on PHP 8.`,
  advice: "Look at the page once, or compare it on the real engines with --engine.",
  example: migrating("templatelite", "fenom", "{php}echo date('Y');{/php}"),
});

export const phpRespelled = defineDiagnostic({
  code: "php-respelled",
  severity: "note",
  title: "PHP that was respelled for PHP 8",
  message: () =>
    "This block has `$row[key]`, `$text{0}`, `=& new` or `(real)`, now written as PHP 8 wants it.",
  advice: "If a key in lower case was a constant, take its quotes away again.",
  example: migrating("templatelite", "fenom", "{php}echo $_GET[page];{/php}"),
});

export const phpIncompatible = defineDiagnostic({
  code: "php-incompatible",
  severity: "warning",
  title: "PHP that will not run as it is",
  message: (where: string, what: string) => `${where} will not run as it is, because of ${what}.`,
  advice: "Rewrite that part of the PHP. A template's blocks are now under tpl-migrate/php/.",
  example: migrating("templatelite", "fenom", "{php}sort(&$rows);{/php}"),
});

export const phpIncluded = defineDiagnostic({
  code: "php-included",
  severity: "warning",
  title: "A PHP script that the template runs",
  message: () => "This script was not read, and now runs on PHP 8.",
  advice: "Look at the page once, or compare it on the real engines with --engine.",
  example: migrating("smarty2", "fenom", '{include_php file="menu.php"}'),
});

export const evaluatedText = defineDiagnostic({
  code: "evaluated-text",
  severity: "warning",
  title: "Template text in a variable",
  message: (source: string) =>
    `This text stays in the dialect of ${source}, and the support library renders only the plain part of that.`,
  advice:
    "Make sure that it holds no more than variables, config values, modifiers, {if}, {foreach}, {assign}, " +
    "{literal} and function tags, or move it into a template.",
  example: migrating("templatelite", "fenom", "{eval var=$greeting}"),
});

export const pluginRenamed = defineDiagnostic({
  code: "plugin-renamed",
  severity: "warning",
  title: "A plugin that needs a new name",
  message: (name: string, newName: string, target: string) =>
    `\`${name}\` means something else on ${target}, so the application's plugin is now \`${newName}\`.`,
  advice:
    "Name its folder with --plugins, or register it under the new name. The drop-in class does that by itself.",
  example: migrating("templatelite", "fenom", "{$title|length}"),
});

export const pluginNotLoaded = defineDiagnostic({
  code: "plugin-not-loaded",
  severity: "warning",
  title: "A plugin that writes PHP for the old compiler",
  message: (name: string, file: string) => `\`${name}\` is a compiler plugin, so ${file} cannot be loaded.`,
  advice: "Rewrite it as a function or a modifier, or map it in the settings, under [tags] or [modifiers].",
  example: [
    { "plugins/compiler.year.php": "<?php function smarty_compiler_year() { return 'echo 2008;'; }" },
    ...migrating("smarty2", "fenom", "{year}", "--plugins plugins"),
  ],
});

export const pluginEscapesOtherwise = defineDiagnostic({
  code: "plugin-escapes-otherwise",
  severity: "warning",
  title: "A plugin that relies on PHP 5's defaults for escaping",
  message: (file: string, name: string) =>
    `${file} calls \`${name}()\` without flags. PHP 8's defaults take in \`'\` too, and read the text as UTF-8.`,
  advice: "For the old result, pass ENT_COMPAT and the site's charset. The new one is as a rule the safer.",
  example: [
    {
      "plugins/modifier.h.php": "<?php function smarty_modifier_h($text) { return htmlspecialchars($text); }",
    },
    ...migrating("smarty2", "fenom", "{$title|h}", "--plugins plugins"),
  ],
});

export const pluginNotReviewed = defineDiagnostic({
  code: "plugin-not-reviewed",
  severity: "warning",
  title: "A plugin file that is too long to review",
  message: (file: string) => `${file} goes past the \`steps\` limit, so it may hold PHP that no longer runs.`,
  advice: "Raise the limit under [limits] in tpl-migrate.ini, or try the plugin on the new PHP.",
  example: [
    {
      "tpl-migrate.ini": "[limits]\nsteps = 100",
      "plugins/modifier.h.php": "<?php function smarty_modifier_h($text) { return trim($text); }",
    },
    ...migrating("smarty2", "fenom", "{$title|h}", "--plugins plugins --no-verify"),
  ],
});

export const pluginShadowsStock = defineDiagnostic({
  code: "plugin-shadows-stock",
  severity: "warning",
  title: "A plugin file with a stock plugin's name",
  message: (name: string, file: string) => `The conversion follows the stock \`${name}\`, and not ${file}.`,
  advice:
    "If the site ran that file, map the name to app_NAME in the settings: `truncate = $value|app_truncate:$arg1`.",
  example: [
    { "plugins/modifier.truncate.php": "<?php function smarty_modifier_truncate($text) { return $text; }" },
    ...migrating("smarty2", "fenom", "{$title|truncate}", "--plugins plugins"),
  ],
});

export const invalidMapping = defineDiagnostic({
  code: "invalid-mapping",
  severity: "error",
  title: "A mapping that cannot be read",
  message: (name: string, target: string, reason: string) =>
    `The mapping of \`${name}\` is not valid ${target}: ${reason}`,
  advice: "Under [tags] write template text of the target, and under [modifiers] one of its expressions.",
  example: [{ "tpl-migrate.ini": "[modifiers]\ne = $value|" }, ...migrating("smarty", "fenom", "{$title|e}")],
});
