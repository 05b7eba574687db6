import { describe, expect, test } from "vitest";
import { BACKENDS, query } from "../../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../../support/service.ts";
import { groupOf, within } from "../support.ts";

const json = Array.from({ length: 500 }, (_, n) => ({ message: `m${n}`, tags: ["t"] }));

describe.each(BACKENDS)("on %s", (backend) => {
  const service = useService(backend);

  test.each([0, 10, 40])("a group deleted %i ms into an import leaves nothing", async (ms) => {
    const owner = await service.signUp();
    const id = await groupOf(owner);
    const importing = within(owner, id).send("POST", "/v1/import", { json });
    await new Promise((resolve) => setTimeout(resolve, ms));
    await bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204);
    if (!(await importing).ok) await expectProblem(importing, 404, "group_not_found");
    if (backend === "memory") return;
    expect(
      await query(service.database, "select user_id from contents union select user_id from tags"),
    ).toHaveLength(0);
  });
});
