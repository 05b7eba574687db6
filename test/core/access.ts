import { randomUUID } from "node:crypto";
import { account, accountOwn, admin, created, open, reading } from "../support/access.ts";
import { bodyOf, PASSWORD } from "../support/service.ts";

const signup = () => ({ json: { username: randomUUID(), password: PASSWORD } });
const credentials = ({ username }) => ({ username, password: PASSWORD });
const form = (fields) => ({
  body: String(new URLSearchParams(fields)),
  headers: { "Content-Type": "application/x-www-form-urlencoded" },
});

const user = ({ id }) => ({ id });
const token = { name: "n", scope: "read" };
const laterLogin = async (owner) => {
  await bodyOf(owner.send("POST", "/login", { json: credentials(owner) }));
  return { id: (await bodyOf(owner.send("GET", "/v1/me/logins"))).items.at(-1).id };
};

/** For each operation: the status for each kind of caller, and a valid request. */
export default {
  register: [open(200), signup],
  getWaysIn: [open(200)],
  login: [open(200), (owner) => ({ json: credentials(owner) })],
  startSession: [open(200), (owner) => ({ json: credentials(owner) })],
  refreshSession: [open(401)],
  endSession: [open(204)],
  getTokens: [open(200), (owner) => form({ grant_type: "password", ...credentials(owner) })],
  revokeToken: [open(200), () => form({ token: "unknown" })],
  getPublicKeys: [open(200)],
  logout: [account(204)],
  listLogins: [account(200)],
  endLogin: [accountOwn(204), laterLogin],
  getMe: [reading(200)],
  deleteMe: [account(204), () => ({ json: { password: PASSWORD } })],
  changePassword: [
    account(204),
    () => ({ json: { currentPassword: PASSWORD, newPassword: PASSWORD } }),
  ],
  resetPassword: [open(400), () => ({ json: { code: "unknown", newPassword: PASSWORD } })],
  createPersonalToken: [account(201), () => ({ json: token })],
  listPersonalTokens: [account(200)],
  deletePersonalToken: [accountOwn(204), (owner) => created(owner, "/v1/me/tokens", token)],

  listUsers: [admin(200)],
  createUser: [admin(201), signup],
  getUser: [admin(200), user], // #only any
  updateUser: [admin(200), ({ id }) => ({ id, json: { role: "user" } })],
  deleteUser: [admin(204), ({ spare }) => user(spare)],
  createResetCode: [admin(201), user],

  healthcheck: [open(200)],
  readiness: [open(200)],
  getMetrics: [open(401)],
};
