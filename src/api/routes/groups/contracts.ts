import { z } from "@hono/zod-openapi";
import { labelSchema, textSchema } from "#kit/domain";
import {
  contracts,
  idParameter,
  json,
  jsonBody,
  pageParameters,
  pageSchema,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import { groupErrors as errors } from "./errors.ts";
import {
  groupSchema,
  memberSchema,
  roleSchema as role,
  groupSection as section,
} from "./group-schemas.ts";

const params = idParameter<"Owner">();
const memberParams = params.extend({ userId: idParameter<"User">().shape.id });
const invitationParams = params.extend({ invitationId: idParameter<"Invitation">().shape.id });
const query = z.strictObject(pageParameters);
const named = jsonBody(
  z
    .strictObject({ name: labelSchema(128) })
    .openapi("GroupRequest", { example: { name: "Book club" } }),
);
const withRole = jsonBody(z.strictObject({ role }));
const withCode = jsonBody(z.strictObject({ code: textSchema.trim() }));
const invitation = z.object({ id: uuidSchema, role, expiresAt: timeSchema });

const reading = { access: "read" } as const;
const managing = { access: "account", fails: [errors.GroupNotFound] } as const;
const memberFailures = [errors.GroupNotFound, errors.MemberNotFound, errors.LastOwner];

const routes = contracts(section, {
  createGroup: {
    method: "post",
    path: "/v1/groups",
    summary: "Make a group, with you as its owner",
    access: "account",
    request: { body: named },
    responses: { 201: json("The group.", groupSchema) },
    fails: [errors.TooManyGroups],
  },
  listGroups: {
    ...reading,
    method: "get",
    path: "/v1/groups",
    summary: "List your groups",
    request: { query },
    responses: { 200: json("A page, oldest first.", pageSchema(groupSchema).openapi("GroupPage")) },
  },
  joinGroup: {
    ...managing,
    method: "post",
    path: "/v1/groups/join",
    summary: "Join a group with an invitation's code",
    description:
      "If you are a member already, your role stays and the code is not spent. It ends when you leave.",
    request: { body: withCode },
    responses: { 200: json("The group.", groupSchema) },
    fails: [errors.InvitationNotFound],
  },
  previewInvitation: {
    method: "post",
    path: "/v1/groups/preview-invitation",
    summary: "See what an invitation's code is for",
    description: "It spends nothing. The code is sent in the body, so that no log holds it.",
    access: "public",
    request: { body: withCode },
    responses: {
      200: json(
        "The group, the username of the owner who invites, and the role on offer.",
        invitation
          .omit({ id: true })
          .extend({ groupId: uuidSchema, groupName: z.string(), inviter: z.string() })
          .openapi("InvitationPreview"),
      ),
    },
    fails: [errors.InvitationNotFound],
  },
  getGroup: {
    ...reading,
    method: "get",
    path: "/v1/groups/{id}",
    summary: "Read a group",
    request: { params },
    responses: { 200: json("The group.", groupSchema) },
    fails: [errors.GroupNotFound],
  },
  renameGroup: {
    ...managing,
    method: "patch",
    path: "/v1/groups/{id}",
    summary: "Rename a group that you own",
    request: { params, body: named },
    responses: { 200: json("The group.", groupSchema) },
  },
  deleteGroup: {
    ...managing,
    method: "delete",
    path: "/v1/groups/{id}",
    summary: "Delete a group that you own, and all its data",
    request: { params },
    responses: { 204: { description: "It is gone." } },
  },
  createInvitation: {
    ...managing,
    method: "post",
    path: "/v1/groups/{id}/invitations",
    summary: "Invite someone to a group that you own",
    description: "The code works once, for 7 days, and while you are an owner.",
    request: { params, body: withRole },
    responses: {
      201: json(
        "The invitation. Its `code` is shown only this once.",
        invitation.extend({ code: z.string() }).openapi("NewInvitation"),
      ),
    },
  },
  listInvitations: {
    ...managing,
    method: "get",
    path: "/v1/groups/{id}/invitations",
    summary: "List the open invitations of a group that you own",
    request: { params, query },
    responses: {
      200: json(
        "A page, oldest first.",
        pageSchema(invitation.openapi("Invitation")).openapi("InvitationPage"),
      ),
    },
  },
  deleteInvitation: {
    ...managing,
    method: "delete",
    path: "/v1/groups/{id}/invitations/{invitationId}",
    summary: "Withdraw an invitation",
    request: { params: invitationParams },
    responses: { 204: { description: "Its code no longer works." } },
    fails: [errors.GroupNotFound, errors.InvitationNotFound],
  },
  listMembers: {
    ...reading,
    method: "get",
    path: "/v1/groups/{id}/members",
    summary: "List a group's members",
    request: { params, query },
    responses: {
      200: json("A page, oldest account first.", pageSchema(memberSchema).openapi("MemberPage")),
    },
    fails: [errors.GroupNotFound],
  },
  updateMember: {
    ...managing,
    method: "patch",
    path: "/v1/groups/{id}/members/{userId}",
    summary: "Change a member's role in a group that you own",
    request: { params: memberParams, body: withRole },
    responses: { 200: json("The member.", memberSchema) },
    fails: memberFailures,
  },
  removeMember: {
    ...managing,
    method: "delete",
    path: "/v1/groups/{id}/members/{userId}",
    summary: "Leave a group, or remove a member of one that you own",
    request: { params: memberParams },
    responses: { 204: { description: "They are no longer a member." } },
    fails: memberFailures,
  },
});

export const groupContracts: typeof routes = routes;
