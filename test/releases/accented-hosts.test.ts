import { expect, test } from "vitest";
import { journalOf } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { expectExactIndex } from "../features/contents/exact-index.ts";
import { found, userWith } from "../features/contents/support.ts";
import { discardAll } from "../features/trash/support.ts";
import { migratedDatabase, query } from "../support/database.ts";
import { bodyOf, startService } from "../support/service.ts";

test("a link to an accented host that was stored as no link is one after the upgrade", async () => {
  const links = ["https://bücher.example/", "Gone\nwww.bücher.example"];
  const earlier = await startService({ database: await migratedDatabase() });
  const owner = await userWith(earlier, { [links[0]]: [], [links[1]]: [] });
  await discardAll(owner, { q: "gone" });
  await earlier.close();
  const { database } = earlier;
  await query(
    database,
    `update contents set link_key = null, site_key = null;
    update trash set link_key = null, site_key = null;
    delete from ${journalOf(project)} where name = '0019_links_with_accented_hosts'`,
  );

  const user = await (await startService({ database })).logIn(owner.username);
  await bodyOf(user.send("POST", "/v1/trash/restore", { json: { all: true } }));
  expect(await found(user, { q: "is:duplicate", site: "bücher.example" })).toEqual(links);
  await expectExactIndex(database);
});
