import type { AsyncResult } from "#kit/domain";

/** What a login page may offer. */
type Offer = {
  passwords: boolean; // #only outside-login
  registration: "open" | "closed";
  providers: { id: string; label: string }[]; // #only outside-login
  mail: boolean; // #only mail
};

export type LoginMethods = { describe: () => AsyncResult<Offer, never> };
