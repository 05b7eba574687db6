import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { idSchema } from "#kit/domain";
import { type Contract, invalid, type Problem, problem, problemFrom } from "#kit/http";
import { type Access, rules } from "../../../domain/accounts/access.ts";
import type { Permit } from "../../permit.ts";
import type { Services } from "../../services.ts";
import { groupErrors } from "./errors.ts";

/** The `group` query parameter. Put it in a route's query to let the route work on group data. */
export const group: z.ZodOptional<z.ZodGUID> = z
  .guid()
  .optional()
  .meta({ description: "Works on this group's data, not on your own." });

export const takesGroup = ({ request }: Contract): boolean =>
  request?.query instanceof z.ZodObject && request.query.shape.group === group;

/** The group that a request names, if its route takes one. */
export const groupOf = (c: Context, contract: Contract): string | undefined => {
  const id = c.req.query("group");
  return id !== undefined && takesGroup(contract) ? id : undefined;
};

const groupIdSchema = idSchema<"Owner">();

/** A caller's permit for a group's data. Both their token and their role must allow the rule. */
export const permitInGroup = async (
  { owners }: Services,
  own: Permit,
  id: string,
): Promise<Permit> => {
  const { data: owner } = groupIdSchema.safeParse(id);
  if (!owner) throw invalid("group", "must be a UUID");
  const allowedByRole = await owners.accessOf(own.caller.userId, owner);
  const may = (rule: Access) => own.may(rule) && allowedByRole.includes(rule);
  if (may(own.access)) return { ...own, owner, ownerQuery: `?group=${owner}`, may };
  const needs = own.may(own.access) ? "a higher role" : rules[own.access].needs;
  throw problem({ kind: "Forbidden", needs });
};

/** On a group's data, `OwnerGone` means that the group was deleted, not the caller's account. */
export const inGroupTerms = (thrown: Problem): Problem =>
  thrown.error.kind === "OwnerGone" ? problemFrom(groupErrors, { kind: "GroupNotFound" }) : thrown;

/**
 * Applies `inGroupTerms` if the request names a group. Under /v1, a route that takes no group has
 * already refused the parameter.
 */
export const inTermsOfRequest = (thrown: Problem, { req }: Context): Problem =>
  req.path.startsWith("/v1/") && req.query("group") !== undefined ? inGroupTerms(thrown) : thrown;
