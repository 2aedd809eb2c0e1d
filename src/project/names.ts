import { basename } from "node:path";
import { SUPPORT_FOLDER } from "../support/files.ts";

export const SETTINGS_FILE = "tpl-migrate.ini";

/** Where `check` saves its witnesses, in the current folder. */
export const WITNESS_FOLDER = "tpl-migrate-witnesses";

/** Where a migration saves its witnesses, in its output. */
export const OUTPUT_WITNESSES = `${SUPPORT_FOLDER}witnesses/`;

/** Ends the name of a file that is still being written. */
export const STAGING_SUFFIX = ".tpl-migrate-tmp";

/** Names that a shop or a library may also give to a folder of its own pages. */
export const AMBIGUOUS_FOLDERS: readonly string[] = ["vendor", "compiled"];

/** Other people's code, templates that an engine has compiled, and what tpl-migrate itself has written. */
export const UNSEARCHED_FOLDERS: readonly string[] = [
  "node_modules",
  ...AMBIGUOUS_FOLDERS,
  "templates_c",
  "template_c",
  "tpl_c",
  "compiled_templates",
  "smarty_compile",
  basename(SUPPORT_FOLDER),
  WITNESS_FOLDER,
];
