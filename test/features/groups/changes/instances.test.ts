import { expect, test } from "vitest";
import { bodyOf, clientOf, expectProblem, twoInstances } from "../../../support/service.ts";
import { groupOf, remove, signUpMany, within } from "../support.ts";

const json = { message: "m", tags: ["t"] };

test("a member on another instance sees changes, until their removal ends the stream", async () => {
  const [one, other] = await twoInstances();
  const [owner, user] = await signUpMany(one, 2);
  const id = await groupOf(owner, [user, "reader"]);
  const member = within(clientOf(other.url, user.token), id);
  const stream = await member.send("GET", "/v1/events");
  let [text, isOver] = ["", false];
  const reading = (async () => {
    for await (const chunk of stream.body) text += Buffer.from(chunk);
    isOver = true;
  })();
  const content = await bodyOf(within(owner, id).send("POST", "/v1/contents", { json }), 201);
  await expect.poll(() => text, { timeout: 5000 }).toContain(content.id);

  await bodyOf(remove(owner, id, user), 204);
  await expect.poll(() => isOver, { timeout: 6000 }).toBe(true);
  await reading;
  await expectProblem(member.send("GET", "/v1/contents"), 404, "group_not_found");
});

test("a write on an instance that still remembers a deleted group gets the group's 404", async () => {
  const [one, other] = await twoInstances();
  const owner = await one.signUp();
  const id = await groupOf(owner);
  const elsewhere = within(clientOf(other.url, owner.token), id);
  await bodyOf(elsewhere.send("GET", "/v1/contents"));
  await bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204);
  const response = await elsewhere.send("POST", "/v1/contents", { json });
  await expectProblem(response, 404, "group_not_found");
  expect(response.headers.has("www-authenticate")).toBe(false);
});
