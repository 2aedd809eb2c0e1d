import { defineDiagnostic } from "../diagnostic.ts";
import { rewriting } from "../example.ts";

export const notExpressible = defineDiagnostic({
  code: "not-expressible",
  severity: "error",
  title: "The target has no way to say this",
  message: (construct: string, engine: string) => `${engine} has no way to write this ${construct} here.`,
  advice: "Rewrite it by hand, for example by computing the value in PHP and assigning it to the template.",
  example: [
    {
      "own.mjs":
        'import { build, rewrite } from "tpl-migrate";\nexport default (template) => rewrite(template, { Variable: () => build.call("time") });',
    },
    ...rewriting("./own.mjs", "templatelite", "{$now}"),
  ],
});

export const notUtf8 = defineDiagnostic({
  code: "not-utf8",
  severity: "error",
  title: "Prettier cannot read the file's encoding",
  message: () =>
    "This file is not UTF-8, and Prettier would write it back damaged. Convert it, or list it in .prettierignore.",
  advice:
    "Convert the file to UTF-8 along with the charset that the site declares, or list it in .prettierignore.",
  example: "Prettier is run on a template that is saved as GBK or Windows-1251.",
});
