import { posix } from "node:path";
import type { DialectName } from "../ast/index.ts";
import { SUPPORT_FOLDER } from "./files.ts";
import { phpString } from "./php-literal.ts";

/** The PHP that makes an engine for the converted templates in `folder`, for the user to paste. */
export function setupLines(to: DialectName, folder: string): string[] {
  const root = folder.replaceAll("\\", "/");
  const bootstrap = `(require ${phpString(posix.join(root, SUPPORT_FOLDER, "bootstrap.php"))})($${to});`;
  switch (to) {
    case "fenom":
      return [`$fenom = Fenom::factory(${phpString(root)}, $compileDir);`, bootstrap];
    case "smarty":
      return [`$smarty->setTemplateDir(${phpString(root)});`, bootstrap];
    default:
      return [];
  }
}
