import { expect, test } from "vitest";
import {
  bodyOf,
  clientOf,
  expectProblem,
  PASSWORD,
  twoInstances,
} from "../../../support/service.ts";
import { fill } from "../../contents/support.ts";
import { groupOf, within } from "../support.ts";

// Far more than the sockets' buffers take.
const drafts = Array.from({ length: 200 }, (_, n) => ({
  message: `${n}`.padEnd(99_000),
  tags: [],
}));
const headers = { "Accept-Encoding": "identity" };

test("an export breaks off when another instance deletes its group", async () => {
  const [one, other] = await twoInstances();
  const owner = await one.signUp();
  const id = await groupOf(owner);
  await fill(one, { id }, drafts);
  const elsewhere = within(clientOf(other.url, owner.token), id);
  const answer = await elsewhere.send("GET", "/v1/export?format=json", { headers });
  await bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204);
  await expect(answer.text()).rejects.toThrow("terminated");
});

test("a deleted library doesn't pass for empty on an instance that remembers its reader", async () => {
  const [one, other] = await twoInstances();
  const owner = await one.signUp();
  const id = await groupOf(owner);
  const own = clientOf(other.url, owner.token);
  const paths = ["/v1/export?format=json", "/v1/contents"];
  for (const path of paths) await bodyOf(within(own, id).send("GET", path));

  await bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204);
  for (const path of paths) {
    await expectProblem(within(own, id).send("GET", path), 404, "group_not_found");
  }
  await bodyOf(owner.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
  for (const path of [...paths, "/get-contents"]) await bodyOf(own.send("GET", path), 401);
});
