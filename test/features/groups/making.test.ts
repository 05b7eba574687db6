import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { groupOf, signUpMany } from "./support.ts";

const make = (user, name = "Club") => user.send("POST", "/v1/groups", { json: { name } });

describe.each(BACKENDS)("making groups on %s", (backend) => {
  const service = useService(backend, { groups: { max_owned: 2 } });

  test("stops at max_owned, even all at once, and counts only those that one owns now", async () => {
    const [user, other] = await signUpMany(service, 2);
    await groupOf(other, [user, "editor"]);
    const answers = await Promise.all([1, 2, 3, 4, 5].map(() => make(user)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 403, 403, 403]);
    await expectProblem(make(user), 403, "too_many_groups");
    const { id } = await answers.find(({ ok }) => ok).json();
    await bodyOf(user.send("DELETE", `/v1/groups/${id}`), 204);
    await bodyOf(make(user), 201);
  });

  test("takes no name that shows as nothing", async () => {
    const { detail } = await bodyOf(make(await service.signUp(), "\u200b \u2800"), 400);
    expect(detail).toContain("must have a visible character");
  });
});
