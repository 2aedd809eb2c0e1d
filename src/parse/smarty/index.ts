import { parse } from "../generated/smarty.js";
import type { Language } from "../reader.ts";
import { createScanner } from "./scanner.ts";
import { settleTags } from "./settle.ts";
import { shapeText } from "./text.ts";

export const smarty: Language = { read: parse, createScanner, settleTags, shapeText };
