import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, useService } from "../../../support/service.ts";
import { groupOf } from "../../groups/support.ts";
import { add, itemsOf, messagesOf, restore } from "../support.ts";

describe.each(BACKENDS)("the trash of a group on %s", (backend) => {
  const service = useService(backend);

  test("is shared by its members, and goes with it", async () => {
    const [owner, editor] = [await service.signUp(), await service.signUp()];
    const id = await groupOf(owner, [editor, "editor"]);
    const search = `?group=${id}`;
    const [ours, left] = [
      await add(owner, "ours", [], search),
      await add(owner, "left", [], search),
    ];
    for (const content of [ours, left]) {
      await bodyOf(editor.send("DELETE", `/v1/contents/${content.id}${search}&trash=true`), 204);
    }
    expect(await itemsOf(editor, "/v1/trash")).toEqual([]);
    expect(await restore(owner, [ours.id], search)).toEqual({ affected: 1 });
    expect(await itemsOf(editor, `/v1/contents${search}`)).toEqual([ours]);
    expect(await messagesOf(owner, `/v1/trash${search}`)).toEqual(["left"]);

    await bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204);
    const { value } = await service.dependencies.trash.list(id, { limit: 1, maxBytes: 1 });
    expect(value).toEqual([]);
  });
});
