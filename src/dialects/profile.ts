import type { DialectName } from "../ast/index.ts";
import type { PhpVersion } from "../php/value.ts";
import type { Features } from "./features.ts";
import type { Builtins } from "./plugin.ts";
import type { Semantics } from "./semantics.ts";
import type { Syntax } from "./syntax.ts";

/** Everything that the shared parser, renderer and codemods know of one dialect. */
export interface Profile {
  readonly name: DialectName;
  /** The engine's name, for messages. */
  readonly title: string;
  readonly php: PhpVersion;
  readonly syntax: Syntax;
  readonly semantics: Semantics;
  readonly features: Features;
  readonly builtins: Builtins;
}
