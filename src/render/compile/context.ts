import type { ImplicitFilters } from "../../analysis/explicit-filters.ts";
import type { Block, Expression, Node, Statement, Template } from "../../ast/index.ts";
import type { Limits } from "../../diagnostics/limits.ts";
import type { Profile } from "../../dialects/profile.ts";
import type { Semantics } from "../../dialects/semantics.ts";
import type { Bytes } from "../../php/bytes.ts";
import type { Spot } from "../errors.ts";
import type { Library } from "../library.ts";
import type { Sources } from "../sources.ts";
import type { Definition, Splice } from "../splice.ts";
import type { Evaluate, Step, TemplateFunction } from "../state/frame.ts";

/** What is the same for every file of a site. */
export interface Environment {
  readonly profile: Profile;
  readonly limits: Limits;
  readonly library: Library;
  readonly sources: Sources;
  /** What cannot be rendered gives a placeholder. */
  readonly opaque: boolean;
  /** Every expression reports its value to `onValue`. */
  readonly tracesValues: boolean;
  readonly repaired: boolean;
  readonly reservedNames: readonly string[];
  readonly delimiters: readonly [string, string];
  /** Every variable is read as by `isset()`. */
  readonly guardsAllReads: boolean;
  readonly warnsOfUndefined: boolean;
  /** The bootstrap makes the last key of a path read text as PHP 5 did. */
  readonly readsKeysOfText: boolean;
  /** The compiled file, which runs on the frame that it is given. */
  program(template: Template): Step;
  /** Parses source that a template made, as for `{eval}`. */
  inline(source: Bytes): Template;
  /** Computes a thing once for each topic and owner. */
  memo<Result>(topic: object, owner: object, compute: () => Result): Result;
}

/** What changes from one part of a file to another. */
export interface Position {
  readonly template: Template;
  /** Gives what `Content` stands for. */
  readonly content?: Evaluate;
  /** The value that ends a printing tag. */
  readonly lastPrinted?: Expression;
  readonly splice?: Splice;
  /** What `{parent}` stands for in a spliced block. */
  readonly parentBlock?: Definition<Block> | undefined;
}

/** What compiling one file gathers as it goes. */
export interface FileFacts {
  /** Code, or the file's start, comes directly before the next text: see `Text.atBlockEdge`. */
  isAfterCode: boolean;
  readonly functions: Map<Bytes, TemplateFunction>;
  /** Tags that are no plugin, so that another file must have defined them as functions before this one starts. */
  readonly borrowedFunctions: Map<Bytes, Spot>;
}

/** Lets the compilers of the different nodes call one another. */
export interface Context extends Position {
  readonly environment: Environment;
  readonly semantics: Semantics;
  readonly filters: ImplicitFilters;
  readonly file: FileFacts;
  expression(node: Expression): Evaluate;
  /** Reads a variable as `isset()` does. Any other expression is evaluated as usual. */
  guarded(node: Expression): Evaluate;
  /** The body of a tag that compiles to code, which is any but those that only group. */
  body(statements: readonly Statement[]): Step;
  group(statements: readonly Statement[]): Step;
  at(position: Partial<Position>): Context;
  spot(node: Node): Spot;
}
