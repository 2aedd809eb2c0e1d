import { parse } from "../generated/smarty2.js";
import type { Language } from "../reader.ts";
import { createScanner } from "./scanner.ts";
import { shapeText } from "./text.ts";

export const smarty2: Language = { read: parse, createScanner, shapeText };
