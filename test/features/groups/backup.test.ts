import { expect, test } from "vitest";
import { restoredCopyOf } from "../../support/backup.ts";
import { migratedDatabase, query } from "../../support/database.ts";
import { bodyOf, PASSWORD, startService } from "../../support/service.ts";
import { groupOf, invite, join, roleIn, signUpMany } from "./support.ts";

test("a restore keeps groups, roles and invitations", async () => {
  const old = await startService({ database: await migratedDatabase() });
  const users = await signUpMany(old, 3);
  const id = await groupOf(users[0], [users[1], "editor"]);
  const invitation = await invite(users[0], id);
  const database = await restoredCopyOf(old.database);

  const service = await startService({ database });
  const [owner, editor, guest] = await Promise.all(
    users.map(({ username }) => service.logIn(username)),
  );
  expect(await roleIn(editor, id)).toBe("editor");
  expect(await bodyOf(join(guest, invitation))).toMatchObject({ id, name: "Club", role: "reader" });

  // The group goes with its last member.
  for (const user of [editor, guest, owner]) {
    await bodyOf(user.send("DELETE", "/v1/me", { json: { password: PASSWORD } }), 204);
  }
  expect(await query(database, "select id from owners")).toHaveLength(0);
});
