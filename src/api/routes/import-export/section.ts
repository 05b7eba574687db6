import type { Section } from "../../contract/contract.ts";

export const section: Section = {
  name: "Import and export",
  description: "Bring a collection in, and take it out.",
};
