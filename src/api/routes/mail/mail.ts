import { type Bound, bind, implement, originOf, type Some } from "#kit/http";
import type { Mail } from "../../../domain/mail/mail.ts";
import type { Grants, Routes } from "../../permit.ts";
import { handOver } from "../accounts/session-cookie.ts";
import { mailContracts } from "./contracts.ts";

type Granted = {
  public: { mail: Some<Mail, "requestCode" | "logIn"> };
  account: { mail: Bound<Mail, "addresses" | "propose" | "confirm" | "remove"> };
};

const grants: Grants<Granted> = {
  public: ({ mail }) => ({ mail }),
  account: ({ mail: { addresses, propose, confirm, remove } }, { caller, access }) => ({
    mail: bind({ caller, access }, { addresses, propose, confirm, remove }),
  }),
};

export const mailRoutes: Routes<typeof mailContracts> = implement(mailContracts, grants, {
  getEmail: async (c, { mail }) => c.json(await mail.addresses(), 200),

  async setEmail(c, { mail }) {
    await mail.propose(c.req.valid("json"), originOf(c).address);
    return c.body(null, 202);
  },

  async deleteEmail(c, { mail }) {
    await mail.remove(c.req.valid("json"), originOf(c).address);
    return c.body(null, 204);
  },

  async confirmEmail(c, { mail }) {
    await mail.confirm(c.req.valid("json").code);
    return c.body(null, 204);
  },

  async requestMailCode(c, { mail }) {
    await mail.requestCode(c.req.valid("json"));
    return c.body(null, 202);
  },

  logInByCode: async (c, { mail }) =>
    c.json(handOver(c, await mail.logIn(c.req.valid("json"), originOf(c))), 200),
});
