import { beforeAll, describe, expect, test } from "vitest";
import { personalToken, signUpAdmin } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { filled, operations } from "../../support/openapi.ts";
import { rows } from "../../support/rows.ts";
import { bodyOf, useService } from "../../support/service.ts";
import { groupOf, invite, remove, signUpMany, within } from "./support.ts";

const shared = operations.filter(({ parameters = [] }) =>
  parameters.some(({ name }) => name === "group"),
);
const onGroup = operations.filter(({ path }) => path.startsWith("/v1/groups/{id}"));

// The status with which each access rule refuses each caller. A missing rule lets them in.
const REFUSALS = {
  stranger: { read: 404, write: 404, account: 404 },
  admin: { read: 404, write: 404, account: 404 },
  removed: { read: 404, write: 404, account: 404 },
  reader: { write: 403, account: 403 },
  editor: { account: 403 },
  readToken: { write: 403, account: 403 },
  writeToken: { account: 403 },
  owner: {},
};

describe.each(BACKENDS)("roles on %s", (backend) => {
  const service = useService(backend);
  const callers = {};
  const spare = {};
  let id = "";

  const newGroup = async () => {
    const { owner, reader, editor, removed } = callers;
    const made = await groupOf(
      owner,
      [reader, "reader"],
      [editor, "editor"],
      [removed, "owner"],
      [spare, "reader"],
    );
    await bodyOf(remove(owner, made, removed), 204);
    return made;
  };

  beforeAll(async () => {
    const [owner, reader, editor, removed, stranger] = await signUpMany(service, 5);
    Object.assign(spare, await service.signUp());
    Object.assign(callers, { owner, reader, editor, removed, stranger });
    callers.admin = await signUpAdmin(service);
    callers.readToken = await personalToken(service, owner, "read");
    callers.writeToken = await personalToken(service, owner, "write");
    id = await newGroup();
  });

  test.each(shared)(
    "$method $path?group=",
    async ({ operationId, method, path, security, responses }) => {
      const [expected, request = () => ({})] = rows[operationId];
      for (const [name, refusals] of Object.entries(REFUSALS)) {
        const {
          id: item,
          params,
          search = "",
          ...options
        } = await request(within(callers.owner, id));
        const href = filled(path, { id: item, ...params }) + search;
        const response = await within(callers[name], id).send(method, href, options);
        expect(response.status, name).toBe(refusals[security[0].bearer[0]] ?? expected.at(-1));
        expect(responses).toHaveProperty(String(response.status));
        if (response.status === 404) expect((await response.json()).code).toBe("group_not_found");
        else await response.body?.cancel();
      }
    },
  );

  test.each(onGroup)("$method $path", async ({ operationId, method, path, security }) => {
    const group = await newGroup();
    const invitationId = (await invite(callers.owner, group)).id;
    const href = filled(path, { id: group, userId: spare.id, invitationId });
    const [expected, request] = rows[operationId];
    const { json } = await request({ ...callers.owner, spare });
    for (const [name, refusals] of Object.entries(REFUSALS)) {
      const { status } = await callers[name].send(method, href, { json });
      expect(status, name).toBe(refusals[security[0].bearer[0]] ?? expected.at(-1));
    }
  });

  test.each(["reader", "editor", "readToken", "writeToken", "owner"])(
    "%s has a link exactly where the call succeeds",
    async (name) => {
      const caller = callers[name];
      const self = name.endsWith("Token") ? callers.owner : caller;
      const group = await newGroup();
      const check = async (links, operationId, userId, json?) => {
        const { method, path } = onGroup.find((one) => one.operationId === operationId);
        const href = filled(path, { id: group, userId });
        const { ok } = await caller.send(method, href, { json });
        expect(links[operationId], operationId).toEqual(ok ? { method, href } : undefined);
      };
      const { links } = await bodyOf(caller.send("GET", `/v1/groups/${group}`));
      const { items } = await bodyOf(caller.send("GET", `/v1/groups/${group}/members`));
      for (const read of ["getGroup", "listMembers", "listInvitations"])
        await check(links, read, self.id);
      await check(links, "renameGroup", self.id, { name: "n" });
      await check(links, "createInvitation", self.id, { role: "reader" });
      for (const member of items) {
        await check(member.links, "updateMember", member.id, {
          role: member.role === "reader" ? "editor" : "reader",
        });
        if (member.id !== self.id) await check(member.links, "removeMember", member.id);
        else expect(member.links.removeMember).toEqual(links.removeMember);
      }
      await check(links, "removeMember", self.id);
      await check(links, "deleteGroup", self.id);
    },
  );
});
