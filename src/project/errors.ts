import { diskError } from "../diagnostics/catalogue/project.ts";
import type { DiagnosticKind } from "../diagnostics/diagnostic.ts";
import { fail } from "../diagnostics/template-error.ts";
import { shownPath } from "./paths.ts";

const REASONS = new Map([
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the system allows no file this large"],
  ["ENOENT", "no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a file stands where a folder is needed"],
  ["EEXIST", "a file stands where a folder is needed"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** Stops the whole command, for a fault that lies in no template. */
export function refuse<Details extends readonly unknown[]>(
  kind: DiagnosticKind<Details>,
  ...details: Details
): never {
  fail(kind, { name: "", source: "" }, ...details);
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException & { code: string } {
  return typeof error === "object" && error !== null && "syscall" in error && "code" in error;
}

/** Runs `work`, and turns an error of the operating system into a sentence. */
export function onDisk<Result>(action: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const fault = action === "read" ? (error.path ?? path) : path;
    const isMisnamed = error.code === "ENOENT" && fault.includes("\ufffd");
    const reason = isMisnamed ? "its name is not UTF-8" : (REASONS.get(error.code) ?? error.code);
    return refuse(diskError, action, shownPath(fault), reason);
  }
}
