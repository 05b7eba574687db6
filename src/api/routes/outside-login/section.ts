import type { Section } from "../../contract/contract.ts";

export const section: Section = {
  name: "Outside login",
  description: "Log in through a provider, and link its identities to your account.",
};
