import { bodyOf } from "../../support/service.ts";

export const update = (admin, { id }, json) =>
  admin.send("PATCH", `/v1/admin/users/${id}`, { json });

/** Has an admin issue a reset code for a user. */
export const codeFor = async (admin, { id }) =>
  (await bodyOf(admin.send("POST", `/v1/admin/users/${id}/reset-code`), 201)).code;
