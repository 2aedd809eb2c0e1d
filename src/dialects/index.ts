import type { DialectName, EngineOptions } from "../ast/index.ts";
import { fenom } from "./fenom/index.ts";
import type { Profile } from "./profile.ts";
import { smarty } from "./smarty/index.ts";
import { smarty2 } from "./smarty2/index.ts";
import { templatelite } from "./templatelite/index.ts";

/** Whether the bootstrap keeps an engine that would make it LF from changing the old engine's CRLF. */
export function keepsWindowsLineEnds({ convertedFrom }: EngineOptions): boolean {
  return convertedFrom !== undefined && !PROFILES[convertedFrom].syntax.normalizesLineEnds;
}

export const PROFILES: Readonly<Record<DialectName, Profile>> = { templatelite, smarty2, smarty, fenom };
