import { TOTP } from "otpauth";
import { bodyOf, PASSWORD } from "../../support/service.ts";

/** The code that an authenticator app shows, `steps` time steps from now. */
export const codeOf = (secret, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

export const begin = (user, more = {}) =>
  user.send("POST", "/v1/me/totp", { json: { password: PASSWORD, ...more } });

export const confirm = (user, otp) => user.send("POST", "/v1/me/totp/confirm", { json: { otp } });

export const turnOff = (user, otp?) =>
  user.send("DELETE", "/v1/me/totp", { json: { password: PASSWORD, otp } });

export const stateOf = (user) => bodyOf(user.send("GET", "/v1/me/totp"));

/** Turns the second step on, which spends the current time step. Log in with the next one. */
export const turnOn = async (user) => {
  const { secret } = await bodyOf(begin(user));
  const { recoveryCodes } = await bodyOf(confirm(user, codeOf(secret)));
  return { ...user, secret, recoveryCodes };
};

export const logInWith = (service, { username }, otp?, password = PASSWORD) =>
  service.send("POST", "/login", { json: { username, password, otp } });
