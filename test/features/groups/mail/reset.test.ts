import { describe, expect, test } from "vitest";
import { ENDED_BY_RESET } from "../../../../src/domain/accounts/revocation.ts";
import { codeFor } from "../../../core/accounts/support.ts";
import { personalToken, signUpAdmin, works } from "../../../support/accounts.ts";
import { BACKENDS, migratedDatabase, query } from "../../../support/database.ts";
import { bodyOf, startService, useService } from "../../../support/service.ts";
import { ask, confirm, logInBy, mail, propose, resetBy } from "../../mail/support.ts";
import { groupOf, invite, join } from "../support.ts";

const isOk = async (answer) => (await answer).ok;

/** An admin with every kind of access that a reset ends. `working` lists those that still work. */
const equip = async (service) => {
  const user = await signUpAdmin(service);
  await bodyOf(confirm(user, await propose(service, user)), 204);
  const script = await personalToken(service, user, "read");
  const resetCode = await codeFor(await signUpAdmin(service), user);
  const issued = await codeFor(user, await service.signUp());
  const loginCode = await ask(service, user, "login");
  const invitation = await invite(user, await groupOf(user), "owner");
  // #region tagger
  const share = await bodyOf(
    user.send("POST", "/v1/shares", { json: { title: "A", q: "#a" } }),
    201,
  );
  // #endregion
  const tries = {
    logins: () => works(user),
    personalTokens: () => works(script),
    issuedResetCodes: () => isOk(resetBy(service, issued)),
    mailCodes: () => isOk(logInBy(service, user, loginCode)),
    invitations: async () => isOk(join(await service.signUp(), invitation)),
    // #region tagger
    shares: () => isOk(service.send("GET", `${new URL(share.url, service.url).pathname}/items`)),
    // #endregion
    // Tried last, because using a reset code ends all the others.
    resetCode: () => isOk(resetBy(service, resetCode)),
  };
  const working = async () => {
    const kinds = [];
    for (const [kind, stillWorks] of Object.entries(tries))
      if (await stillWorks()) kinds.push(kind);
    return kinds.sort();
  };
  return { user, resetCode, working };
};

const everything = ENDED_BY_RESET.toSorted();

describe.each(BACKENDS)("with mail and groups, on %s", (backend) => {
  const service = useService(backend, { mail });

  test.each([
    ["a mailed code", ({ user }) => ask(service, user, "reset")],
    ["an admin's code", ({ resetCode }) => resetCode],
  ])("a reset by %s ends all that the list names, and nobody else's", async (_, codeOf) => {
    const [held, other] = [await equip(service), await equip(service)];
    await bodyOf(resetBy(service, await codeOf(held)), 204);
    expect(await held.working()).toEqual([]);
    expect(await other.working()).toEqual(everything);
  });

  test("an account that is disabled and enabled again keeps only its personal tokens", async () => {
    const { user, working } = await equip(service);
    const admin = await signUpAdmin(service);
    for (const disabled of [true, false]) {
      await bodyOf(admin.send("PATCH", `/v1/admin/users/${user.id}`, { json: { disabled } }));
    }
    expect(await working()).toEqual(["personalTokens"]);
  });
});

test("a reset that can't end the invitations changes nothing", async () => {
  const service = await startService({ database: await migratedDatabase(), mail });
  const { resetCode, working } = await equip(service);
  await query(
    service.database,
    `create function refuse() returns trigger language plpgsql as $$
       begin raise 'full' using errcode = 'disk_full'; end $$;
     create trigger refuse before delete on group_invitations execute function refuse()`,
  );
  await bodyOf(resetBy(service, resetCode), 503);
  await query(service.database, "drop function refuse cascade");
  expect(await working()).toEqual(everything);
});
