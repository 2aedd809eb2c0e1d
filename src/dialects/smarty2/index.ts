import type { Profile } from "../profile.ts";

export const smarty2: Profile = {
  name: "smarty2",
  title: "Smarty 2",
  php: 5,
};
