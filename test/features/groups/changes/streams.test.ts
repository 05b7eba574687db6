import { describe, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { expectProblem, useService } from "../../../support/service.ts";
import { watch } from "../../changes/support.ts";
import { groupOf, signUpMany, within } from "../support.ts";

describe.each(BACKENDS)("a group's event streams on %s", (backend) => {
  const service = useService(backend);

  test("count against their reader in every library, and against nobody else", async () => {
    const [owner, reader] = await signUpMany(service, 2);
    const id = await groupOf(owner, [reader, "reader"]);
    await Promise.all(Array.from({ length: 20 }, () => watch(within(reader, id))));
    await watch(within(owner, id));
    await expectProblem(reader.send("GET", "/v1/events"), 429, "too_many_streams");
  });
});
