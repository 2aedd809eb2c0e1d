import { posix } from "node:path";
import type { DialectName } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import { dropInClass } from "./application-setup.ts";
import { SUPPORT_FOLDER } from "./files.ts";
import { phpString } from "./php-literal.ts";

/**
 * The PHP that makes an engine for the converted templates, for the user to paste. Several folders are
 * searched in order, and the first holds the support folder.
 */
export function setupLines(from: DialectName, to: DialectName, folders: readonly string[]): string[] {
  const roots = folders.map((folder) => folder.replaceAll("\\", "/"));
  const supportFile = (name: string): string => phpString(posix.join(roots[0] ?? ".", SUPPORT_FOLDER, name));
  const direct = engineLines(to, roots, supportFile);
  const className = dropInClass(from, to);
  if (className === undefined) return direct;
  return [
    `// In place of ${PROFILES[from].title}, with ${PROFILES[to].title} loaded; \`new ${className}\` then takes the old calls:`,
    `require ${supportFile(`${className}.php`)};`,
    `// Or, to use ${PROFILES[to].title} directly:`,
    ...direct,
  ];
}

function engineLines(
  to: DialectName,
  roots: readonly string[],
  supportFile: (name: string) => string,
): string[] {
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
