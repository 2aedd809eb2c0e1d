import { BYTE_TYPESETTING, smartyTextformat } from "../stock/textformat.ts";
import { conventions } from "./conventions.ts";

export const blocks = new Map([["textformat", smartyTextformat(conventions, BYTE_TYPESETTING)]]);
