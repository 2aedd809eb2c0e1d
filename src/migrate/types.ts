import type { DialectName, EngineOptions } from "../ast/index.ts";
import type { FileReport } from "../check/result.ts";
import type { ScopedSample } from "../render/sample.ts";

export interface MigrateOptions extends EngineOptions {
  readonly from: DialectName;
  readonly to: DialectName;
  readonly samples?: readonly ScopedSample[];
  /** Render both versions of each template and compare them. On by default. */
  readonly verify?: boolean;
  /** Off, the templates need no bootstrap, and each difference that this costs is reported. On by default. */
  readonly support?: boolean;
  /** Which files are templates. By default, all but config files and PHP. */
  readonly templates?: readonly string[];
  /** Where `{config_load}` looks, from the template root. The root itself by default. */
  readonly configDirs?: readonly string[];
  /**
   * Each old template folder and its new one, as paths from the first new one. With them, the drop-in class finds
   * the converted templates while the application still names the old folder.
   */
  readonly movedRoots?: readonly (readonly [from: string, to: string])[];
  /** The application's tags that become something else: `{ t: "{$text|translate}" }`, with attributes as variables. */
  readonly mapTags?: Readonly<Record<string, string>>;
  /** The application's modifiers that become something else: `{ e: "$value|escape" }`, with `$arg1` and so on. */
  readonly mapModifiers?: Readonly<Record<string, string>>;
  /** Codes of diagnostics that have been reviewed. */
  readonly ignore?: readonly string[];
  /** Called as the work on each template starts, to show progress. */
  readonly onConvert?: (file: string) => void;
}

/** A tag or a modifier that is the application's own. */
export interface PluginUse {
  readonly kind: "modifier" | "function" | "block" | "insert";
  readonly name: string;
  readonly uses: number;
  /** The file that defines it, if one was found. */
  readonly definedIn?: string;
  /** Its name in the converted templates, where the target has taken its own. */
  readonly renamedTo?: string;
}

export interface MigrateResult {
  /** Every file under its old name, and the support files. Bytes that came in as bytes go out as bytes. */
  readonly files: Record<string, string | Uint8Array>;
  readonly reports: FileReport[];
  readonly plugins: PluginUse[];
}
