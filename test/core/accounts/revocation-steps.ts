import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { secondsFromNow } from "#kit/domain";
import { postForm, skipAhead } from "../../support/accounts.ts";
import { bodyOf, clientOf, PASSWORD } from "../../support/service.ts";
import { LIFETIMES } from "./revocation-model.ts";

const LOGINS = ["jwt", "access"];

/** The body of an answer, if the model expects a success. Fails if the service disagrees. */
export const outcome = async (answer, isAllowed, refusal = 401) => {
  const response = await answer;
  const text = await response.text();
  expect(response.ok || response.status, text).toBe(isAllowed || refusal);
  return response.ok && JSON.parse(text || "{}");
};

/** Sends a request with some credential, which must work exactly if the model says so. */
export const call = async ({ service, model, pick }, access, method, path, json?) => {
  const credential = pick([...LOGINS, "personal"]);
  if (!credential) return undefined;
  const { kind, scope, user, secret } = credential;
  const mayDoIt =
    access === "read" ||
    (kind === "personal" ? access === scope : access !== "admin" || user.role === "admin");
  const works = model.works(credential);
  const answer = clientOf(service.url, secret).send(method, path, { json });
  const body = await outcome(answer, works && mayDoIt, works ? 403 : 401);
  return body ? { body, credential } : undefined;
};

/** A copy of `world` whose calls all use one working login, or undefined if none was picked. */
export const withLogin = (world) => {
  const credential = world.pick(LOGINS);
  if (!credential || !world.model.works(credential)) return undefined;
  return { ...world, pick: () => credential, user: credential.user, credential };
};

/** A code for the user's second step, if that is on. */
export const otpOf = (model, user) => model.standing(user, "second step")[0]?.codes.pop();

const mayLogIn = ({ hasPassword, disabled }) => hasPassword && !disabled;

const issueCode = (everything) => async (world, user) => {
  const path = `/v1/admin/users/${user.id}/reset-code`;
  const issued = await call(world, "admin", "POST", path, everything && { everything });
  if (!issued) return;
  if (everything) world.model.recover(user);
  world.model.give({
    kind: "code",
    user,
    issuer: issued.credential.user,
    secret: issued.body.code,
  });
};

const giveTokens = (model, user, login, tokens) => {
  model.give({ kind: "access", user, login, secret: tokens.access_token });
  model.give({ kind: "refresh", user, login, secret: tokens.refresh_token });
};

const update = (changes, effect?) => async (world, user) => {
  if (!(await call(world, "admin", "PATCH", `/v1/admin/users/${user.id}`, changes))) return;
  Object.assign(user, changes);
  if (effect) world.model[effect](user);
};

/** Each step acts on the service and on the model. Features add theirs in a revocation.ts. */
export const steps = {
  async logIn({ service, model }, user) {
    const json = { username: user.username, password: PASSWORD, otp: otpOf(model, user) };
    const secret = await outcome(service.send("POST", "/login", { json }), mayLogIn(user));
    if (secret) model.give({ kind: "jwt", user, login: randomUUID(), secret });
  },

  async grant({ service, model }, user) {
    const otp = otpOf(model, user) ?? "";
    const form = { grant_type: "password", username: user.username, password: PASSWORD, otp };
    const tokens = await outcome(postForm(service, "/oauth/token", form), mayLogIn(user), 400);
    if (tokens) giveTokens(model, user, randomUUID(), tokens);
  },

  async refresh({ service, model, pick }) {
    const credential = pick(["refresh"]);
    if (!credential) return;
    const { secret: refresh_token, isSpent, user, login } = credential;
    const answer = postForm(service, "/oauth/token", {
      grant_type: "refresh_token",
      refresh_token,
    });
    const tokens = await outcome(answer, model.works(credential) && !isSpent, 400);
    if (isSpent) model.revoke(credential);
    if (!tokens) return;
    credential.isSpent = true;
    giveTokens(model, user, login, tokens);
  },

  async makeToken(world, _, n) {
    const scope = n % 2 ? "read" : "write";
    const json = { name: "n", scope, expiresAt: secondsFromNow(LIFETIMES.personal) };
    const made = await call(world, "account", "POST", "/v1/me/tokens", json);
    if (!made) return;
    world.model.give({
      kind: "personal",
      user: made.credential.user,
      scope,
      secret: made.body.token,
    });
  },

  async revoke({ service, model, pick }) {
    const credential = pick([...LOGINS, "refresh", "personal"]);
    if (!credential) return;
    await bodyOf(postForm(service, "/oauth/revoke", { token: credential.secret }));
    model.revoke(credential);
  },

  async changePassword(world) {
    const json = { currentPassword: PASSWORD, newPassword: PASSWORD };
    const changed = await call(world, "account", "POST", "/v1/me/password", json);
    if (changed) world.model.changePassword(changed.credential);
  },

  issueCode: issueCode(undefined),
  recover: issueCode(true),

  async redeemCode({ service, model, pick }) {
    const credential = pick(["code"]);
    if (!credential) return;
    const json = { code: credential.secret, newPassword: PASSWORD };
    const answer = service.send("POST", "/v1/password-reset", { json });
    if (await outcome(answer, model.works(credential), 400)) model.reset(credential.user);
  },

  promote: update({ role: "admin" }),
  demote: update({ role: "user" }, "demote"),
  disable: update({ disabled: true }, "disable"),
  enable: update({ disabled: false }),

  async remove(world, user) {
    if (!(await call(world, "admin", "DELETE", `/v1/admin/users/${user.id}`))) return;
    world.model.recover(user);
    world.users[world.users.indexOf(user)] = await world.newUser();
  },

  wait({ model }) {
    skipAhead(70);
    model.pass(70);
  },
};
