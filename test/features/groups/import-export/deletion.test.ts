import { describe, expect, test, vi } from "vitest";
import { BACKENDS, query } from "../../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../../support/service.ts";
import { valueFrom } from "../../../support/storage.ts";
import { groupOf, within } from "../support.ts";

const json = Array.from({ length: 500 }, (_, n) => ({ message: `m${n}`, tags: ["t"] }));

const LOCK_WAITS = `select from pg_stat_activity
  where datname = current_database() and wait_event_type = 'Lock'`;

describe.each(BACKENDS)("deleting a group that is imported into, on %s", (backend) => {
  const service = useService(backend);

  const setUp = async () => {
    const owner = await service.signUp();
    const id = await groupOf(owner);
    return {
      id,
      importFile: () => within(owner, id).send("POST", "/v1/import", { json }),
      deleteGroup: () => bodyOf(owner.send("DELETE", `/v1/groups/${id}`), 204),
    };
  };

  /** Has the next import call `replacement`, which is also given the real `addMissing`. */
  const interceptImport = (replacement) => {
    const { contents } = service.dependencies;
    const { addMissing } = contents;
    const spy = vi.spyOn(contents, "addMissing").mockImplementation((...args) => {
      spy.mockRestore();
      return replacement(addMissing, ...args);
    });
  };

  const expectNothingLeft = async (id) => {
    expect(await valueFrom(service.dependencies.contents.usage(id))).toMatchObject({ contents: 0 });
    if (backend === "memory") return;
    const left = "select user_id from contents union select user_id from tags";
    expect(await query(service.database, left)).toEqual([]);
  };

  test("while the file is read makes the import a 404, and leaves nothing", async () => {
    const { id, importFile, deleteGroup } = await setUp();
    async function* thenDeleting(rows) {
      yield* rows;
      await deleteGroup();
    }
    interceptImport((addMissing, owner, rows, ...rest) =>
      addMissing(owner, thenDeleting(rows), ...rest),
    );
    await expectProblem(importFile(), 404, "group_not_found");
    await expectNothingLeft(id);
  });

  // In memory, an import's write is atomic.
  test.runIf(backend === "postgres")(
    "before the commit waits for it, and leaves nothing",
    async () => {
      const { id, importFile, deleteGroup } = await setUp();
      const deletions = [];
      // An import calls `confirm` between its insert and its commit.
      interceptImport((addMissing, owner, rows, dryRun, confirm) =>
        addMissing(owner, rows, dryRun, async () => {
          await confirm();
          deletions.push(deleteGroup());
          await expect.poll(() => query(service.database, LOCK_WAITS)).toHaveLength(1);
        }),
      );
      expect(await bodyOf(importFile())).toMatchObject({ imported: 500 });
      await Promise.all(deletions);
      await expectNothingLeft(id);
    },
  );

  test("after the import leaves nothing", async () => {
    const { id, importFile, deleteGroup } = await setUp();
    expect(await bodyOf(importFile())).toMatchObject({ imported: 500 });
    await deleteGroup();
    await expectNothingLeft(id);
  });
});
