import { SUPPORT_FOLDER } from "../support/files.ts";

export const BOOTSTRAP = `${SUPPORT_FOLDER}bootstrap.php`;

const OTHER_FILES = /\.(?:conf|cfg|ini|lang|php|inc)$/i;

/** Whether a file is taken for a template where nobody says which are: all but config files and PHP. */
export function isTemplateName(name: string): boolean {
  return !OTHER_FILES.test(name) && !name.startsWith(SUPPORT_FOLDER);
}
