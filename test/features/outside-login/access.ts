import { randomUUID } from "node:crypto";
import { account, open } from "../../support/access.ts";
import { PASSWORD } from "../../support/service.ts";

const provider = () => ({ params: { provider: "company" } });

/** No provider is configured here, so whoever is let in finds nothing. */
export default {
  startOutsideLogin: [open(404), provider],
  finishOutsideLogin: [open(404), provider],
  linkIdentity: [account(404), () => ({ json: { provider: "company", password: PASSWORD } })],
  listIdentities: [account(200)],
  unlinkIdentity: [account(404), () => ({ id: randomUUID() })],
};
