import { TOTP } from "otpauth";
import { bodyOf, PASSWORD } from "../../support/service.ts";

/** What an app shows, so many time steps from now. */
export const codeOf = (secret, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

export const begin = (user, more = {}) =>
  user.send("POST", "/v1/me/totp", { json: { password: PASSWORD, ...more } });

export const confirm = (user, otp) => user.send("POST", "/v1/me/totp/confirm", { json: { otp } });

export const turnOff = (user, otp?) =>
  user.send("DELETE", "/v1/me/totp", { json: { password: PASSWORD, otp } });

export const stateOf = (user) => bodyOf(user.send("GET", "/v1/me/totp"));

/** Uses the present time step up, so the next one is the first that logs in. */
export const turnOn = async (user) => {
  const { secret } = await bodyOf(begin(user));
  const { recoveryCodes } = await bodyOf(confirm(user, codeOf(secret)));
  return { ...user, secret, recoveryCodes };
};

export const logInWith = (service, { username }, otp?, password = PASSWORD) =>
  service.send("POST", "/login", { json: { username, password, otp } });
