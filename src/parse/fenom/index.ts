import { parse } from "../generated/fenom.js";
import type { Language } from "../reader.ts";
import { inspect } from "./inspect.ts";
import { createScanner } from "./scanner.ts";
import { shapeText } from "./text.ts";

export const fenom: Language = { read: parse, createScanner, inspect, shapeText };
