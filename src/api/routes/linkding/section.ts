import type { Section } from "#kit/http";

export const section: Section = {
  name: "linkding",
  description:
    "linkding's API, for its extensions and apps. Each path also works with a slash at its end.",
};
