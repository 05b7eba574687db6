import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import type { Bound, Section } from "#kit/http";
import { bind, contracts, implement, json, jsonBody, originOf } from "#kit/http";
import type { TwoStep } from "../../../domain/two-step/two-step.ts";
import type { Grants, Routes } from "../../permit.ts";
import { proofFields } from "../accounts/account-schemas.ts";
import { accountErrors, proofFailures } from "../accounts/errors.ts";
import { twoStepErrors as errors } from "./errors.ts";

const section: Section = {
  name: "Second step",
  description: "Ask for an authenticator's code (RFC 6238) at every login.",
};

const proofs = jsonBody(z.strictObject(proofFields));

const routes = contracts(section, {
  getTotp: {
    method: "get",
    path: "/v1/me/totp",
    summary: "See whether the second step is on",
    access: "account",
    responses: {
      200: json(
        "Its state.",
        z.object({
          enabled: z.boolean(),
          recoveryCodesLeft: z.int(),
          isRescue: z.boolean().meta({
            description:
              "This login used the last recovery code, and needs no `otp` on these routes.",
          }),
        }),
      ),
    },
  },
  beginTotp: {
    method: "post",
    path: "/v1/me/totp",
    summary: "Get a new secret for an authenticator",
    description: "Nothing changes until this login confirms it, within 15 minutes.",
    access: "account",
    request: { body: proofs },
    responses: {
      200: json(
        "The secret in base 32, and an otpauth: address for a QR code.",
        z.object({ secret: z.string(), uri: z.string() }),
      ),
    },
    fails: proofFailures,
  },
  confirmTotp: {
    method: "post",
    path: "/v1/me/totp/confirm",
    summary: "Turn the second step on, with a code from the new secret",
    description: "An earlier secret and its recovery codes stop working.",
    access: "account",
    request: { body: jsonBody(z.strictObject({ otp: textSchema })) },
    responses: {
      200: json(
        "Ten recovery codes, shown only now. Each works once.",
        z.object({ recoveryCodes: z.array(z.string()) }),
      ),
    },
    fails: [
      errors.NothingToConfirm,
      accountErrors.ChangeHasWrongOtp,
      accountErrors.UserNotFound,
      accountErrors.Throttled,
    ],
  },
  deleteTotp: {
    method: "delete",
    path: "/v1/me/totp",
    summary: "Turn the second step off",
    access: "account",
    request: { body: proofs },
    responses: { 204: { description: "It is off." } },
    fails: proofFailures,
  },
});

const grants: Grants<{ account: { twoStep: Bound<TwoStep> } }> = {
  account: ({ twoStep }, { caller }) => ({ twoStep: bind(caller, twoStep) }),
};

export const twoStepRoutes: Routes<typeof routes> = implement(routes, grants, {
  getTotp: async (c, { twoStep }) => c.json(await twoStep.status(), 200),

  beginTotp: async (c, { twoStep }) =>
    c.json(await twoStep.begin(c.req.valid("json"), originOf(c).address), 200),

  async confirmTotp(c, { twoStep }) {
    const recoveryCodes = await twoStep.confirm(c.req.valid("json").otp, originOf(c).address);
    return c.json({ recoveryCodes }, 200);
  },

  async deleteTotp(c, { twoStep }) {
    await twoStep.turnOff(c.req.valid("json"), originOf(c).address);
    return c.body(null, 204);
  },
});
