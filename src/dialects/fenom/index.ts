import type { Profile } from "../profile.ts";

export const fenom: Profile = {
  name: "fenom",
  title: "Fenom",
  php: 8,
};
