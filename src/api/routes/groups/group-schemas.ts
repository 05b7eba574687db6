import { z } from "@hono/zod-openapi";
import { uuidSchema as id, type Links, linksSchema as links, type Section } from "#kit/http";
import { GROUP_ROLES, type GroupRole } from "../../../domain/groups/group.ts";

export type GroupJson = { id: string; name: string; role: GroupRole; links: Links };
export type MemberJson = {
  id: string;
  username: string;
  role: GroupRole;
  disabled: boolean;
  links: Links;
};

export const groupSection: Section = {
  name: "Groups",
  description: "Data that users share, as readers, editors and owners.",
};

export const roleSchema: z.ZodType<GroupRole, GroupRole> = z.enum(
  GROUP_ROLES,
  "must be reader, editor or owner",
);

export const groupSchema: z.ZodType<GroupJson> = z
  .object({ id, name: z.string(), role: roleSchema, links })
  .openapi("Group", { description: "A group, with your `role` in it." });

export const memberSchema: z.ZodType<MemberJson> = z
  .object({ id, username: z.string(), role: roleSchema, disabled: z.boolean(), links })
  .openapi("Member", { description: "A member. The `id` is the user's." });
