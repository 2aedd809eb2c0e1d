import type { Builtins } from "../plugin.ts";
import { modifiers } from "./modifiers.ts";

/** All of Fenom's tags are part of its syntax. */
export const builtins: Builtins = { modifiers, functions: new Map(), blocks: new Map() };
