import type { Profile } from "../profile.ts";
import { features } from "./features.ts";
import { builtins } from "./builtins.ts";
import { semantics } from "./semantics.ts";
import { syntax } from "./syntax.ts";

export const templatelite: Profile = {
  name: "templatelite",
  title: "Template Lite",
  php: 5,
  syntax,
  semantics,
  features,
  builtins,
};
