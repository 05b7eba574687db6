import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { call, otpOf, outcome, withLogin } from "../../core/accounts/revocation-steps.ts";
import { PASSWORD } from "../../support/service.ts";
import { codeIn } from "./smtp-server.ts";
import { ask, logInBy, mail, mailsOf, resetBy } from "./support.ts";

const lifetime = 900;

export const settings = { mail };
const CODES = ["mailed login", "mailed reset"];

export const kinds = [...CODES, "address"];
const hasAddress = (model, user) => model.standing(user, "address").length > 0;
export const summary = (model, user) => ({ mailAddress: hasAddress(model, user) });

const mailsLeft = (user) => {
  if (!(user.mails?.until > Date.now())) return 5;
  return user.mails.left;
};

const countMail = (user) => {
  if (mailsLeft(user) === 5) user.mails = { left: 5, until: Date.now() + lifetime * 1000 };
  user.mails.left -= 1;
};

const mailCode = async ({ service, model }, user, purpose) => {
  const secret = await ask(service, user, purpose);
  const isDue = hasAddress(model, user) && !user.disabled && mailsLeft(user) > 0;
  expect(secret !== undefined).toBe(isDue);
  if (!secret) return;
  countMail(user);
  const kind = `mailed ${purpose}`;
  model.end((c) => c.user === user && c.kind === kind);
  model.give({ kind, user, secret, lifetime, isCode: true });
};

const endAddress = ({ model, user, credential }) => {
  if (hasAddress(model, user)) model.endLogins(user, credential.login);
  model.end((c) => c.user === user && kinds.includes(c.kind));
};

const setAddress = async (world) => {
  const same = withLogin(world);
  if (!same || mailsLeft(same.user) === 0) return undefined;
  const { service, model, user } = same;
  const json = {
    email: `${randomUUID()}@example.org`,
    password: PASSWORD,
    otp: otpOf(model, user),
  };
  const [sent] = await mailsOf(service, () => call(same, "account", "PUT", "/v1/me/email", json));
  await call(same, "account", "POST", "/v1/me/email/confirm", { code: codeIn(sent) });
  countMail(user);
  endAddress(same);
  model.give({ kind: "address", user, lifetime: Infinity, outlastsReset: true });
  return user;
};

export const steps = {
  async mailCodes(world, someone, n) {
    const user =
      ((!hasAddress(world.model, someone) || n % 4 === 0) && (await setAddress(world))) || someone;
    for (const purpose of ["login", "reset"]) await mailCode(world, user, purpose);
  },

  async removeAddress(world) {
    const same = withLogin(world);
    if (!same) return;
    await call(same, "account", "DELETE", "/v1/me/email", { otp: otpOf(world.model, same.user) });
    endAddress(same);
  },

  async logInByMail({ service, model, pick }) {
    const code = pick(["mailed login"]);
    if (!code) return;
    const { user, secret } = code;
    const session = await outcome(
      logInBy(service, user, secret, otpOf(model, user)),
      model.works(code),
    );
    if (session) {
      model.revoke(code);
      model.give({ kind: "access", user, login: randomUUID(), secret: session.accessToken });
      return;
    }
    // The failed login counts as a wrong try against the user's current code.
    for (const other of model.credentials.filter((c) => c.user === user && c.kind === code.kind)) {
      other.wrongTries = (other.wrongTries ?? 0) + 1;
      if (other.wrongTries === 5) model.revoke(other);
    }
  },

  async resetByMail({ service, model, pick }) {
    const code = pick(["mailed reset"]);
    if (code && (await outcome(resetBy(service, code.secret), model.works(code), 400)))
      model.reset(code.user);
  },
};
