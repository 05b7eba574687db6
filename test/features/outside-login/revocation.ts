import { randomUUID } from "node:crypto";
import { afterAll, expect } from "vitest";
import { call, otpOf, withLogin } from "../../core/accounts/revocation-steps.ts";
import { PASSWORD } from "../../support/service.ts";
import { plainProvider } from "./providers.ts";
import { approach, goThrough, withProviders } from "./support.ts";

const hub = await plainProvider();
afterAll(hub.close);

export const settings = withProviders({ hub: { ...hub.config, signup: false } });
export const kinds = ["identity"];
export const summary = (model, user) => ({ identities: model.standing(user, "identity").length });

export const steps = {
  async link(world) {
    const same = withLogin(world);
    if (!same) return;
    const { service, model, user, credential } = same;
    const who = { id: randomUUID() };
    const token = credential.secret;
    const page = await goThrough(service, "hub", who, { token }, PASSWORD, otpOf(model, user));
    expect(page).toBe("/?view=account");
    model.give({ kind: "identity", user, who, lifetime: Infinity, outlastsReset: true });
  },

  async logInByIdentity({ service, model, pick }) {
    const identity = pick(["identity"]);
    if (!identity) return;
    const { user, who } = identity;
    const browser = await approach(service, "hub", who);
    const isAdmitted = (await browser.finish()) === "/";
    expect(isAdmitted).toBe(model.works(identity) && !user.disabled);
    if (!isAdmitted) return;
    const { token: secret } = await browser.session(service);
    model.give({ kind: "access", user, login: randomUUID(), secret });
  },

  async unlink(world) {
    const same = withLogin(world);
    const [identity] = same ? world.model.standing(same.user, "identity") : [];
    if (!identity) return;
    const { body } = await call(same, "account", "GET", "/v1/me/identities");
    const { id } = body.items.find(({ subject }) => subject === identity.who.id);
    await call(same, "account", "DELETE", `/v1/me/identities/${id}`);
    world.model.revoke(identity);
    world.model.endLogins(same.user, same.credential.login);
  },
};
