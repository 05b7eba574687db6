import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { useService } from "../../../support/service.ts";
import { create } from "../../contents/support.ts";
import { importFile } from "../../import-export/support.ts";
import { watch } from "../support.ts";

describe.each(BACKENDS)("the change feed on %s", (backend) => {
  const service = useService(backend);

  test("has one event for each of the caller's own changes, and none for anything else", async () => {
    const user = await service.signUp();
    const stream = await watch(user);
    await create(await service.signUp(), "another user's");
    const { id } = await create(user, "m");
    await user.send("PATCH", `/v1/contents/${id}`, { json: { message: "n" } });
    await user.send("DELETE", `/v1/contents/${id}`, { headers: { "If-Match": '"stale"' } });
    await user.send("DELETE", `/v1/contents/${id}`);
    for (const search of ["?dryRun=true", "", ""])
      await importFile(user, "text,tags\na,t\nb,t\n", search);
    await user.send("DELETE", "/v1/tags?name=t");
    await user.send("POST", "/v1/contents/bulk", { json: { q: "a", delete: true } });
    await expect
      .poll(() => stream.events)
      .toEqual([
        ...["created", "updated", "deleted"].map((type) => ({ type, id })),
        ...[2, 2, 1].map((affected) => ({ type: "bulk", affected })),
      ]);
  });
});
