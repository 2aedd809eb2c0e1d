import type { Profile } from "../profile.ts";

export const smarty: Profile = {
  name: "smarty",
  title: "Smarty",
  php: 8,
};
