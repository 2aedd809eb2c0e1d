import type { Profile } from "../profile.ts";
import { features } from "./features.ts";
import { builtins } from "./builtins.ts";
import { semantics } from "./semantics.ts";
import { syntax } from "./syntax.ts";

export const smarty: Profile = {
  name: "smarty",
  title: "Smarty",
  php: 8,
  syntax,
  semantics,
  features,
  builtins,
};
