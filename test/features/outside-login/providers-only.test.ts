import { afterAll, expect, test } from "vitest";
import { signUpAdmin } from "../../support/accounts.ts";
import { migratedDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, startService } from "../../support/service.ts";
import { plainProvider } from "./providers.ts";
import { enter, goThrough, withProviders } from "./support.ts";

const hub = await plainProvider();
afterAll(hub.close);

const expectRefusal = (answer) => expectProblem(answer, 403, "passwords_disabled");

/** Two instances on one database, of which only the first takes passwords. */
const beforeAndAfter = async () => {
  const settings = withProviders({ hub: hub.config }, { database: await migratedDatabase() });
  return [
    await startService(settings),
    await startService({ ...settings, auth: { passwords: false } }),
  ];
};

test("no password that was set, and no code that was issued, logs anyone in", async () => {
  const [before, service] = await beforeAndAfter();
  const [admin, { id, username }] = [await signUpAdmin(before), await before.signUp()];
  const { code } = await bodyOf(admin.send("POST", `/v1/admin/users/${id}/reset-code`), 201);
  const json = { username, password: PASSWORD };

  expect((await bodyOf(service.send("GET", "/v1/auth"))).passwords).toBe(false);
  await bodyOf(service.send("POST", "/login", { json }), 403);
  await bodyOf(service.send("POST", "/register", { json: { ...json, username: "new" } }), 403);
  await expectRefusal(service.send("POST", "/v1/session", { json }));
  await expectRefusal(
    service.send("POST", "/v1/password-reset", { json: { code, newPassword: PASSWORD } }),
  );
  const body = new URLSearchParams({ grant_type: "password", ...json });
  const grant = await fetch(`${service.url}/oauth/token`, { method: "POST", body });
  expect(await grant.json()).toMatchObject({ error: "unauthorized_client" });
});

test("nobody can make a password, and an old one is no way in that allows unlinking", async () => {
  const [before, service] = await beforeAndAfter();
  await goThrough(before, "hub", { id: 1 }, await signUpAdmin(before), PASSWORD);
  const admin = await enter(service, "hub", { id: 1 });

  await expectRefusal(admin.send("POST", "/v1/me/password", { json: { newPassword: PASSWORD } }));
  await expectRefusal(admin.send("POST", `/v1/admin/users/${admin.id}/reset-code`));
  await expectRefusal(
    admin.send("POST", "/v1/admin/users", { json: { username: "new", password: PASSWORD } }),
  );
  const [{ id }] = (await bodyOf(admin.send("GET", "/v1/me/identities"))).items;
  await expectProblem(admin.send("DELETE", `/v1/me/identities/${id}`), 409, "last_way_in");
  // A recent login stands in for the forgotten password.
  expect(await goThrough(service, "hub", { id: 2 }, admin)).toBe("/?view=account");
});

test("without a provider, the service doesn't start", async () => {
  await expect(
    startService({ database: { kind: "memory" }, auth: { passwords: false } }),
  ).rejects.toThrow("auth.passwords: can't be false without a provider");
});
