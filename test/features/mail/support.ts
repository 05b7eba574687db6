import { bodyOf, PASSWORD } from "../../support/service.ts";
import { memorySender } from "./memory-sender.ts";
import { codeIn } from "./smtp-server.ts";

/** Never connected to: `mailsOf` puts the in-memory sender in its place. */
export const mail = { url: "smtp://127.0.0.1:1", from: "Accounts <accounts@example.org>" };

/** What the service mails because of a request. */
export const mailsOf = async ({ dependencies: { outbox } }, request) => {
  // Notices of earlier changes may still be on their way.
  Object.assign(outbox, memorySender([]));
  await outbox.finished();
  const inbox = [];
  Object.assign(outbox, memorySender(inbox));
  await request();
  await outbox.finished();
  return inbox;
};

const codeOf = async (service, request) =>
  (await mailsOf(service, () => bodyOf(request(), 202))).map(codeIn)[0];

export const putAddress = (user, email, password = PASSWORD) =>
  user.send("PUT", "/v1/me/email", { json: { email, password } });

export const propose = (service, user, email = "ada@example.org") =>
  codeOf(service, () => putAddress(user, email));

export const confirm = (user, code) =>
  user.send("POST", "/v1/me/email/confirm", { json: { code } });

export const withAddress = async (service) => {
  const user = await service.signUp();
  await bodyOf(confirm(user, await propose(service, user)), 204);
  return user;
};

/** Requests a code by mail, and returns it, or undefined if no mail was sent. */
export const ask = (service, { username }, purpose) =>
  codeOf(service, () => service.send("POST", "/v1/auth/mail", { json: { username, purpose } }));

export const logInBy = (service, { username }, code, otp?) =>
  service.send("POST", "/v1/auth/code", { json: { username, code, otp } });

export const resetBy = (service, code, newPassword = PASSWORD) =>
  service.send("POST", "/v1/password-reset", { json: { code, newPassword } });
