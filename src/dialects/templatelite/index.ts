import type { Profile } from "../profile.ts";

export const templatelite: Profile = {
  name: "templatelite",
  title: "Template Lite",
  php: 5,
};
