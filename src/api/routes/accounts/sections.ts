import type { Section } from "../../contract/contract.ts";

export const accountSection: Section = {
  name: "Account",
  description: "Your account and its password.",
};

export const loginSection: Section = {
  name: "Logins",
  description: "Get, refresh, list and end logins.",
};
