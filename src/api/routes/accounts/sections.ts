import type { Section } from "#kit/http";

export const accountSection: Section = {
  name: "Account",
  description: "Your account and its password.",
};

export const loginSection: Section = {
  name: "Logins",
  description: "Get, refresh, list and end logins.",
};
