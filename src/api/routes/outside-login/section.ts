import type { Section } from "#kit/http";

export const section: Section = {
  name: "Outside login",
  description: "Log in through a provider, and link its identities to your account.",
};
