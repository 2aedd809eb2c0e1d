import type { DialectName } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import type { Profile } from "../../dialects/profile.ts";
import { goesToPhp5 } from "./names.ts";

/** The engine as a migration's bootstrap leaves it: on PHP 5, includes and loops are filtered to run as they did. */
export function bootstrappedProfile(dialect: DialectName, convertedFrom: DialectName | undefined): Profile {
  const profile = PROFILES[dialect];
  if (convertedFrom === undefined || !goesToPhp5(convertedFrom, dialect)) return profile;
  const { include, foreach } = profile.semantics;
  const { scalars, objects } = PROFILES[convertedFrom].semantics.foreach;
  return {
    ...profile,
    semantics: {
      ...profile.semantics,
      include: { ...include, prefix: "" },
      foreach: { ...foreach, scalars, objects },
    },
  };
}
