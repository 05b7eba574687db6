import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import {
  contracts,
  json,
  jsonBody,
  optionalJsonBody,
  type Section,
  storageFailures,
} from "#kit/http";
import { addressSchema } from "../../../domain/mail/address.ts";
import { credentialFields, proofFields } from "../accounts/account-schemas.ts";
import { accountErrors, proofFailures } from "../accounts/errors.ts";
import { sessionSchema } from "../accounts/session-cookie.ts";
import { outsideErrors } from "../outside-login/errors.ts";
import { mailErrors as errors } from "./errors.ts";

const section: Section = {
  name: "Mail",
  description: "A confirmed address, and codes sent to it to log in or to reset a password.",
};

const { username, otp } = credentialFields;
const code = textSchema;
const purpose = z.enum(["login", "reset"], "must be login or reset");
const address = z.string().nullable();
const fails = [errors.MailNotConfigured];
const own = { path: "/v1/me/email", access: "account", fails } as const;

const routes = contracts(section, {
  getEmail: {
    ...own,
    method: "get",
    summary: "See your mail address",
    responses: {
      200: json(
        "The confirmed address, and one that waits for its code.",
        z.object({ email: address, pending: address }).openapi("MailAddresses"),
      ),
    },
  },
  setEmail: {
    ...own,
    method: "put",
    summary: "Mail a code to a new address",
    description: "The confirmed address stays until the code is entered.",
    request: {
      body: jsonBody(z.strictObject({ email: addressSchema, ...proofFields })),
    },
    responses: { 202: { description: "The code is on its way." } },
    fails: [...fails, ...proofFailures],
  },
  deleteEmail: {
    ...own,
    method: "delete",
    summary: "Remove your mail address, and end its codes and your other logins",
    description: "The password may be left out. While the second step is on, `otp` may not.",
    request: { body: optionalJsonBody(z.strictObject(proofFields)) },
    responses: { 204: { description: "It is gone." } },
    // biome-ignore format: one line for each
    fails: [
      ...fails,
      ...proofFailures,
      outsideErrors.LastWayIn, // #only outside-login
    ],
  },
  confirmEmail: {
    ...own,
    method: "post",
    path: "/v1/me/email/confirm",
    summary: "Confirm the new address with its code",
    description: "If it replaces another, your other logins end.",
    request: { body: jsonBody(z.strictObject({ code })) },
    responses: { 204: { description: "It is your address." } },
    fails: [...fails, errors.InvalidMailCode],
  },
  requestMailCode: {
    method: "post",
    path: "/v1/auth/mail",
    summary: "Ask for a code by mail",
    description: "A login code goes to `/v1/auth/code`, a reset code to `/v1/password-reset`.",
    access: "public",
    request: { body: jsonBody(z.strictObject({ username, purpose })) },
    responses: { 202: { description: "The same, whether or not a mail will be sent." } },
    fails: [...fails, accountErrors.PasswordsDisabled],
  },
  logInByCode: {
    method: "post",
    path: "/v1/auth/code",
    summary: "Log in with a mailed code",
    access: "public",
    request: { body: jsonBody(z.strictObject({ username, code, otp })) },
    responses: { 200: json("An access token. The refresh token is in a cookie.", sessionSchema) },
    // biome-ignore format: one line for each
    fails: [
      errors.MailNotConfigured,
      errors.WrongLoginCode,
      accountErrors.PasswordsDisabled,
      accountErrors.Throttled,
      ...storageFailures,
      accountErrors.OtpRequired, // #only two-step
      accountErrors.WrongOtp, // #only two-step
    ],
  },
});

export const mailContracts: typeof routes = routes;
