import type { Section } from "#kit/http";

export const section: Section = {
  name: "Import and export",
  description: "Bring a collection in, and take it out.",
};
