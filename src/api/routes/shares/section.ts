import type { Section } from "#kit/http";

export const section: Section = {
  name: "Shares",
  description: "Links that show the live result of a query to anyone.",
};
