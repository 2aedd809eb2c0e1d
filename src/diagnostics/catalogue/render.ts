import { defineDiagnostic } from "../diagnostic.ts";
import { rendering } from "../example.ts";

export const phpError = defineDiagnostic({
  code: "php-error",
  severity: "error",
  title: "The engine stops with an error",
  message: (reason: string) => `The engine stops here: ${reason.replace(/\.$/, "")}.`,
  advice: "The real engine fails on this data too. Guard the value in the template, or correct the data.",
  example: rendering("fenom", "{$missing|escape}"),
});

export const unsupportedPhp = defineDiagnostic({
  code: "unsupported-php",
  severity: "error",
  title: "The built-in renderer cannot tell the result",
  message: (reason: string) =>
    `The built-in renderer cannot tell what PHP gives here: ${reason.replace(/\.$/, "")}.`,
  advice: "Supply the function under `phpFunctions`, or check this file on the real engines with `--engine`.",
  example: rendering("smarty", "{$path|file_get_contents}"),
});

export const phpNotRun = defineDiagnostic({
  code: "php-not-run",
  severity: "error",
  title: "PHP code is never run",
  message: () => "The built-in renderer does not run PHP code.",
  advice: "Check this file on the real engines with `--engine`, or move the code into a plugin.",
  example: rendering("smarty", '{php}echo "hello";{/php}'),
});

export const unknownPlugin = defineDiagnostic({
  code: "unknown-plugin",
  severity: "error",
  title: "A tag, modifier or function is not defined",
  message: (kind: string, name: string, engine: string) => `${engine} has no ${kind} \`${name}\`.`,
  advice:
    "If the application defines it, supply it under `modifiers`, `functions`, `blocks` or `phpFunctions`, " +
    'or set `unknownPlugins` to "opaque".',
  example: rendering("smarty", "{sparkle level=3}"),
});

export const missingTemplate = defineDiagnostic({
  code: "missing-template",
  severity: "error",
  title: "A template does not exist",
  message: (name: string) => `There is no template \`${name}\`.`,
  advice: "Names start at the template root, and their letter case counts. Check the name, and the root.",
  example: rendering("smarty", '{include file="absent.tpl"}'),
});

export const outsideRoots = defineDiagnostic({
  code: "outside-roots",
  severity: "error",
  title: "A file lies outside the roots",
  message: (name: string) => `\`${name}\` lies outside the template roots, so it is not read.`,
  advice: "Name the file from a template root, or add its folder as a root or with `--config-dir`.",
  example: rendering("smarty", '{include file="../secret.tpl"}'),
});

export const invalidSample = defineDiagnostic({
  code: "invalid-sample",
  severity: "error",
  title: "A data file cannot be read",
  message: (reason: string) => `This data file cannot be read: ${reason}.`,
  advice: "A data file is a JSON object or an INI file whose keys are the template's variables.",
  example: [{ "data.json": '{"title": }' }, ...rendering("smarty", "{$title}", "--data data.json")],
});
