import { account, accountOwn, created, open } from "../../support/access.ts";
import { share } from "./support.ts";

const json = { title: "List", q: "#t" };

const secret = async (owner) => ({
  params: { secret: (await share(owner, json.q)).url.split("/").at(-1) },
});

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  createShare: [account(201), () => ({ json })],
  listShares: [account(200)],
  updateShare: [
    accountOwn(200),
    async (owner) => ({ ...(await created(owner, "/v1/shares", json)), json }),
  ],
  deleteShare: [accountOwn(204), (owner) => created(owner, "/v1/shares", json)],
  getSharedPage: [open(200), secret],
  listSharedContents: [open(200), secret],
  getSharedFeed: [open(200), secret],
};
