import type { Node, Template } from "../../ast/index.ts";
import type { Shape } from "./shape.ts";
import type { Term } from "./term.ts";

/** A part of a page that runs only if `test` is `wanted`, within its parent. No region is the whole page. */
export interface Region {
  readonly parent: Region | undefined;
  readonly test: Term;
  readonly wanted: boolean;
}

/** A place where a page computes something from its inputs. */
export interface Spot {
  readonly template: Template;
  /** The statement, or for a `test` or a `loop` the node whose outcome the term decides. */
  readonly node: Node;
  readonly role: "value" | "test" | "loop";
  readonly term: Term;
  readonly region: Region | undefined;
  /** It lies in the file under study, or depends on what that file passes on. */
  readonly own: boolean;
}

/** What a file, with all that it includes and extends, does with its inputs. */
export interface Survey {
  readonly root: Shape;
  readonly spots: readonly Spot[];
  /** Includes that take nothing from the file but its inputs. Their shapes are part of `root`. */
  readonly borrowed: readonly { readonly survey: Survey; readonly region: Region | undefined }[];
  readonly readsOuterLoop: boolean;
}

/** The templates of one site. Surveys of included files are kept for as long as this object lives. */
export interface Library {
  /** The file that `from` means by `name`, unless it is missing or broken. */
  readonly load: (name: string, from: Template) => Template | undefined;
  readonly names: () => readonly string[];
  /** Whether a function or a modifier is the application's own, with a result that cannot be computed. */
  readonly isOpaque: (name: string) => boolean;
  /** The same for a tag. */
  readonly isOpaqueTag: (name: string) => boolean;
  /** The modifier that gives its value unchanged, as in `|smarty:nodefaults`. */
  readonly neutralModifier: string | undefined;
}
