import { statSync } from "node:fs";
import { join } from "node:path";
import { decodeProtectedHeader } from "jose";
import { expect, test } from "vitest";
import { works } from "../../support/accounts.ts";
import { environmentFor, runCommand, serveCommand } from "../../support/command.ts";
import { freshDatabase } from "../../support/database.ts";
import { bodyOf, logIn, PASSWORD } from "../../support/service.ts";

test("users are managed while the service runs on the embedded database", async () => {
  const { cwd, url } = await serveCommand();
  const user = (args, input?) => runCommand(["user", ...args], { cwd, input });

  expect((await user(["create", "Root"], "\uFEFFpass word \r\n")).code).toBe(0);
  await user(["promote", "root"]);
  const root = await logIn(url, "root", "pass word ");
  expect(await bodyOf(root.send("GET", "/v1/me"))).toMatchObject({ role: "admin" });

  await user(["create", "\x1b[2Jsly\n"], PASSWORD);
  expect((await user(["list"])).stdout).toMatch(
    /admin +active +Root\n.+\\u\{1b\}\[2Jsly\\u\{a\}\n$/,
  );

  await user(["reset-password", "root"], "another password");
  await logIn(url, "root", "another password");
  await expect.poll(() => works(root)).toBe(false);

  // #region any
  expect((await user(["show", "root"])).stdout).toContain("Root\npassword: true\nlogins: 1\n");
  // #endregion
  const recovered = await user(["reset-password", "root", "--everything"], "third password");
  expect(recovered.stdout).toContain("the only way in");
  await logIn(url, "root", "third password");
});

test.each([
  [["create", "name", "a password"], "", "Usage"],
  [["list", "--admin"], "", "Usage"],
  [["create", "name"], "short", "at least 8"],
  [["promote", "nobody"], "", 'no user "nobody"'],
])("user %j with the input %j fails, and says why", async (args, input, reason) => {
  const env = environmentFor(await freshDatabase());
  const { code, stderr } = await runCommand(["user", ...args], { env, input });
  expect([code, stderr]).toEqual([1, expect.stringContaining(reason)]);
});

test("rotating the key logs nobody out, and retiring ends the old key's tokens", async () => {
  const env = environmentFor(await freshDatabase());
  const { cwd, url } = await serveCommand({ env });
  const kids = async () =>
    (await bodyOf(fetch(`${url}/.well-known/jwks.json`))).keys.map(({ kid }) => kid);
  await runCommand(["user", "create", "ada"], { cwd, env, input: PASSWORD });
  const before = await logIn(url, "ada");

  await runCommand(["key", "rotate"], { cwd });
  await runCommand(["key", "rotate", "--after", "600"], { cwd });
  await expect.poll(kids).toHaveLength(3);
  const [waiting, signing] = await kids();
  const after = await logIn(url, "ada");
  expect(decodeProtectedHeader(after.token).kid).toBe(signing);
  expect([await works(before), await works(after)]).toEqual([true, true]);

  await runCommand(["key", "retire"], { cwd });
  await expect.poll(kids).toEqual([waiting, signing]);
  expect([await works(before), await works(after)]).toEqual([false, true]);
  expect(statSync(join(cwd, ".jwk")).mode & 0o777).toBe(0o600);
});
