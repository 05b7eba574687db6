import { afterAll, describe, expect, test } from "vitest";
import { BACKENDS, migratedDatabase } from "../../../support/database.ts";
import {
  bodyOf,
  clientOf,
  expectProblem,
  PASSWORD,
  startService,
  useService,
} from "../../../support/service.ts";
import { ask, confirm, logInBy, mail, mailsOf, propose, withAddress } from "../../mail/support.ts";
import { plainProvider } from "../providers.ts";
import { enter, goThrough, withProviders } from "../support.ts";

const hub = await plainProvider();
afterAll(hub.close);
const settings = withProviders({ hub: hub.config }, { mail });

describe.each(BACKENDS)("outside login with mail on %s", (backend) => {
  const service = useService(backend, settings);

  test("the address is told when an identity is linked and unlinked", async () => {
    const user = await withAddress(service);
    const mails = await mailsOf(service, async () => {
      await goThrough(service, "hub", { id: 1 }, user, PASSWORD);
      const [{ id }] = (await bodyOf(user.send("GET", "/v1/me/identities"))).items;
      await bodyOf(user.send("DELETE", `/v1/me/identities/${id}`), 204);
    });
    expect(mails.map(({ subject }) => subject).join()).toMatch(/was linked.+was unlinked/);
  });

  test("an account without a password may remove its address while its identity works", async () => {
    const user = await enter(service, "hub", { id: 2, login: "ada" });
    await bodyOf(confirm(user, await propose(service, user)), 204);
    await bodyOf(user.send("DELETE", "/v1/me/email"), 204);
  });
});

test("an address that is the last way in can't be removed", async () => {
  const database = await migratedDatabase();
  const before = await startService({ database, ...settings });
  const user = await enter(before, "hub", { id: 3, login: "ada" });
  await bodyOf(confirm(user, await propose(before, user)), 204);

  const service = await startService({ database, mail });
  const { accessToken } = await bodyOf(logInBy(service, user, await ask(service, user, "login")));
  await expectProblem(
    clientOf(service.url, accessToken).send("DELETE", "/v1/me/email"),
    409,
    "last_way_in",
  );
});

test("with providers only, no code is mailed, and none that was logs in", async () => {
  const database = await migratedDatabase();
  const before = await startService({ database, ...settings });
  const user = await withAddress(before);
  const code = await ask(before, user, "login");

  const service = await startService({ database, ...settings, auth: { passwords: false } });
  await expectProblem(logInBy(service, user, code), 403, "passwords_disabled");
  const json = { username: user.username, purpose: "login" };
  await expectProblem(service.send("POST", "/v1/auth/mail", { json }), 403, "passwords_disabled");
});
