import type { Section } from "../../contract/contract.ts";

export const section: Section = {
  name: "Shares",
  description: "Links that show the live result of a query to anyone.",
};
