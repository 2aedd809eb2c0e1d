import { internalError, tooDeep } from "./catalogue/project.ts";
import type { Diagnostic } from "./diagnostic.ts";
import { TemplateError } from "./template-error.ts";

/**
 * What to report of an error in the work on one file, which must not cost the results of all the others.
 * With TPL_MIGRATE_DEBUG set, a bug is thrown on, for its stack trace.
 */
export function failureOf(error: unknown, file: string): Diagnostic {
  if (error instanceof TemplateError) return error.diagnostic;
  if (process.env.TPL_MIGRATE_DEBUG) throw error;
  const [place, reason] = [{ name: file, source: "" }, String(error)];
  return /^RangeError: .*call stack/.test(reason) ? tooDeep.at(place) : internalError.at(place, reason);
}
