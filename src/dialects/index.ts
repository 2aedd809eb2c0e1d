import type { DialectName } from "../ast/index.ts";
import { fenom } from "./fenom/index.ts";
import type { Profile } from "./profile.ts";
import { smarty } from "./smarty/index.ts";
import { smarty2 } from "./smarty2/index.ts";
import { templatelite } from "./templatelite/index.ts";

export const PROFILES: Readonly<Record<DialectName, Profile>> = { templatelite, smarty2, smarty, fenom };
