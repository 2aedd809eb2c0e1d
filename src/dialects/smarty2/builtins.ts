import type { Builtins } from "../plugin.ts";
import { blocks } from "./blocks.ts";
import { functions } from "./functions.ts";
import { modifiers } from "./modifiers.ts";

export const builtins: Builtins = { modifiers, functions, blocks };
