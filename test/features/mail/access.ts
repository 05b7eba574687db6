import { account, open } from "../../support/access.ts";

const sending = (json) => () => ({ json });

/** These tests run with no mail configured, so whoever gets past the guard gets a 409. */
export default {
  getEmail: [account(409)],
  setEmail: [account(409), sending({ email: "ada@example.org" })],
  deleteEmail: [account(409)],
  confirmEmail: [account(409), sending({ code: "0" })],
  requestMailCode: [open(409), sending({ username: "ada", purpose: "login" })],
  logInByCode: [open(409), sending({ username: "ada", code: "0" })],
};
