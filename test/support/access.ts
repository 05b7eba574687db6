import { bodyOf } from "./service.ts";

export const CALLERS = [
  "nobody",
  "another user",
  "a read token",
  "a write token",
  "an admin",
  "the owner",
];

// Each helper gives the status that each of CALLERS should get, where `status` is a success. The
// two tokens belong to the owner, and so does the item that the request names.
export const open = (status) => CALLERS.map(() => status);
export const reading = (status) => [401, status, status, status, status, status];
export const writing = (status) => [401, status, 403, status, status, status];
export const account = (status) => [401, status, 403, 403, status, status];
export const readingOwn = (status) => [401, 404, status, status, 404, status];
export const writingOwn = (status) => [401, 404, 403, status, 404, status];
export const writingAuthored = (status) => [401, 403, 403, status, 403, status];
export const accountOwn = (status) => [401, 404, 403, 403, 404, status];
export const admin = (status) => [401, 403, 403, 403, status, 403];

/** Creates an item as the owner, and returns `{ id }` for a row's request. */
export const created = async (owner, path, json) => ({
  id: (await bodyOf(owner.send("POST", path, { json }), 201)).id,
});
