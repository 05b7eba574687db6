import { account } from "../../support/access.ts";
import { bodyOf, PASSWORD } from "../../support/service.ts";
import { begin, codeOf } from "./support.ts";

const password = () => ({ json: { password: PASSWORD } });

const pendingCode = async (owner) => ({
  json: { otp: codeOf((await bodyOf(begin(owner))).secret) },
});

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  getTotp: [account(200)],
  beginTotp: [account(200), password],
  confirmTotp: [[401, 409, 403, 403, 409, 200], pendingCode],
  deleteTotp: [account(204), password],
};
