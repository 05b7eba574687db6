import type { Admit } from "./admission.ts";
import type { OpenShare } from "./opening.ts";
import type { ShareRepository } from "./share.ts";

export type ShareDependencies = {
  shares: ShareRepository;
  visits: { admit: Admit; open: OpenShare };
};
