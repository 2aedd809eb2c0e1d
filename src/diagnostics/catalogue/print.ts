import { defineDiagnostic } from "../diagnostic.ts";

export const notExpressible = defineDiagnostic({
  code: "not-expressible",
  severity: "error",
  title: "The target has no way to say this",
  message: (construct: string, engine: string) => `${engine} has no way to write this ${construct} here.`,
  advice: "Rewrite it by hand, for example by computing the value in PHP and assigning it to the template.",
  example: "{set $total = $a ** $b}",
});
