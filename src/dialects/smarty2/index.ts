import type { Profile } from "../profile.ts";
import { features } from "./features.ts";
import { builtins } from "./builtins.ts";
import { semantics } from "./semantics.ts";
import { syntax } from "./syntax.ts";

export const smarty2: Profile = {
  name: "smarty2",
  title: "Smarty 2",
  php: 5,
  syntax,
  semantics,
  features,
  builtins,
};
