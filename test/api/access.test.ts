import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { personalToken, signUpAdmin } from "../support/accounts.ts";
import { BACKENDS } from "../support/database.ts";
import { operations } from "../support/openapi.ts";
import { bodyOf, PASSWORD, useService } from "../support/service.ts";

const CALLERS = [
  "nobody",
  "another user",
  "a read token",
  "a write token",
  "an admin",
  "the owner",
];

// The status for each of CALLERS. The tokens, and whatever an id names, are the owner's.
const open = (status) => CALLERS.map(() => status);
const reading = (status) => [401, status, status, status, status, status];
const writing = (status) => [401, status, 403, status, status, status];
const account = (status) => [401, status, 403, 403, status, status];
const readingOwn = (status) => [401, 404, status, status, 404, status];
const writingOwn = (status) => [401, 404, 403, status, 404, status];
const accountOwn = (status) => [401, 404, 403, 403, 404, status];
const admin = (status) => [401, 403, 403, 403, status, 403];

const draft = { json: { message: "m", tags: ["t"] } };
const signup = () => ({ json: { username: randomUUID(), password: PASSWORD } });
const credentials = ({ username }) => ({ username, password: PASSWORD });
const form = (fields) => ({
  body: String(new URLSearchParams(fields)),
  headers: { "Content-Type": "application/x-www-form-urlencoded" },
});

const created = async (owner, path, json) => ({
  id: (await bodyOf(owner.send("POST", path, { json }), 201)).id,
});
const content = async (owner) => ({
  ...(await created(owner, "/v1/contents", draft.json)),
  ...draft,
});
const user = ({ id }) => ({ id });
const firstOf = (path) => async (owner) => ({
  id: (await bodyOf(owner.send("GET", path))).items[0].id,
});

/** For each operation: the statuses, and a valid request for it. */
const expectations = {
  register: [open(200), signup],
  login: [open(200), (owner) => ({ json: credentials(owner) })],
  addContent: [writing(200), () => draft],
  getContents: [reading(200)],

  createContent: [writing(201), () => draft],
  listContents: [reading(200)],
  getContent: [readingOwn(200), (owner) => created(owner, "/v1/contents", draft.json)],
  putContent: [[401, 201, 403, 200, 201, 200], content],
  patchContent: [writingOwn(200), content],
  deleteContent: [writingOwn(204), content],
  changeContents: [writing(200), () => ({ json: { q: "m", delete: true } })],
  listTags: [reading(200)],
  renameTag: [writing(200), () => ({ json: { from: "a", to: "b" } })],
  deleteTag: [writing(200), () => ({ search: "?name=a" })],
  importContents: [writing(200), () => draft],
  exportContents: [reading(200)],
  watchChanges: [reading(200)],

  startSession: [open(200), (owner) => ({ json: credentials(owner) })],
  refreshSession: [open(401)],
  endSession: [open(204)],
  getTokens: [open(200), (owner) => form({ grant_type: "password", ...credentials(owner) })],
  revokeToken: [open(200), () => form({ token: "unknown" })],
  getPublicKeys: [open(200)],
  logout: [account(204)],
  listLogins: [account(200)],
  endLogin: [accountOwn(204), firstOf("/v1/me/logins")],
  getMe: [reading(200)],
  deleteMe: [account(204), () => ({ json: { password: PASSWORD } })],
  changePassword: [
    account(204),
    () => ({ json: { currentPassword: PASSWORD, newPassword: PASSWORD } }),
  ],
  resetPassword: [open(400), () => ({ json: { code: "unknown", newPassword: PASSWORD } })],
  createPersonalToken: [account(201), () => ({ json: { name: "n", scope: "read" } })],
  listPersonalTokens: [account(200)],
  deletePersonalToken: [accountOwn(204), firstOf("/v1/me/tokens")],

  listUsers: [admin(200)],
  createUser: [admin(201), signup],
  updateUser: [admin(200), ({ id }) => ({ id, json: { role: "user" } })],
  deleteUser: [admin(204), ({ spare }) => user(spare)],
  createResetCode: [admin(201), user],

  healthcheck: [open(200)],
  readiness: [open(200)],
  getMetrics: [open(401)],
};

test("every route in the OpenAPI document has an expectation", () => {
  expect(operations.map(({ operationId }) => operationId).sort()).toEqual(
    Object.keys(expectations).sort(),
  );
});

describe.each(BACKENDS)("who may do what on %s", (backend) => {
  const service = useService(backend, { metrics: { token: "its-own" } });

  test.each(operations)(
    "$method $path",
    async ({ operationId, method, path, security, responses }) => {
      const [expected, request = () => ({})] = expectations[operationId];
      // A second admin, so that the first may delete itself.
      const owner = { ...(await service.signUp()), spare: await signUpAdmin(service) };
      const callers = [
        service,
        await service.signUp(),
        await personalToken(service, owner, "read"),
        await personalToken(service, owner, "write"),
        await signUpAdmin(service),
        owner,
      ];
      const statuses = [];
      for (const caller of callers) {
        const { id, search = "", ...options } = await request(owner);
        const response = await caller.send(method, path.replace("{id}", id) + search, options);
        await response.body?.cancel();
        statuses.push(response.status);
      }
      expect(statuses, CALLERS.join(", ")).toEqual(expected);
      expect(Object.keys(responses)).toEqual(expect.arrayContaining(statuses.map(String)));
      expect(security.some(({ bearer }) => bearer)).toBe(expected[0] !== expected.at(-1));
    },
  );

  test("an admin's personal token can't administer", async () => {
    const script = await personalToken(service, await signUpAdmin(service), "write");
    expect((await script.send("GET", "/v1/admin/users")).status).toBe(403);
  });
});
