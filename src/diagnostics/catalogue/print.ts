import { defineDiagnostic } from "../diagnostic.ts";

export const notExpressible = defineDiagnostic({
  code: "not-expressible",
  severity: "error",
  title: "The target has no way to say this",
  message: (construct: string, engine: string) => `${engine} has no way to write this ${construct} here.`,
  advice: "Rewrite it by hand, for example by computing the value in PHP and assigning it to the template.",
  example: "{set $total = $a ** $b}",
});

export const notUtf8 = defineDiagnostic({
  code: "not-utf8",
  severity: "error",
  title: "Prettier cannot read the file's encoding",
  message: () =>
    "This file is not UTF-8, and Prettier would write it back damaged. Convert it, or list it in .prettierignore.",
  advice:
    "Convert the file to UTF-8 along with the charset that the site declares, or list it in .prettierignore.",
  example: "prettier --plugin tpl-migrate/prettier --write saved-as-gbk.tpl",
});
