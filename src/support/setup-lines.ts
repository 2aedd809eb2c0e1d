import { posix } from "node:path";
import type { DialectName } from "../ast/index.ts";
import { SUPPORT_FOLDER } from "./files.ts";
import { phpString } from "./php-literal.ts";

/**
 * The PHP that makes an engine for the converted templates, for the user to paste. Several folders are
 * searched in order, and the first holds the support folder.
 */
export function setupLines(to: DialectName, folders: string | readonly [string, ...string[]]): string[] {
  const roots = [folders].flat().map((folder) => folder.replaceAll("\\", "/"));
  const supportFile = (name: string): string => phpString(posix.join(roots[0] ?? ".", SUPPORT_FOLDER, name));
  const list = roots.map(phpString).join(", ");
  const bootstrap = `(require ${supportFile("bootstrap.php")})($${to});`;
  if (to === "smarty") return [`$smarty->setTemplateDir([${list}]);`, bootstrap];
  if (to !== "fenom") {
    const folder = roots.length === 1 ? list : `array(${list})`;
    return [
      `$engine->template_dir = ${folder};`,
      `call_user_func(require ${supportFile("bootstrap.php")}, $engine);`,
    ];
  }
  if (roots.length === 1) return [`$fenom = Fenom::factory(${list}, $compileDir);`, bootstrap];
  return [
    `require_once ${supportFile("autoload.php")};`,
    `$fenom = Fenom::factory(new TplMigrate\\Fenom\\SeveralRoots(${list}), $compileDir);`,
    bootstrap,
  ];
}
