import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { environmentFor, runCommand, serveCommand } from "../../support/command.ts";
import { freshDatabase, query } from "../../support/database.ts";
import { scratchFile } from "../../support/scratch.ts";
import { bodyOf, clientOf, PASSWORD, signUp } from "../../support/service.ts";

const env = environmentFor({ kind: "memory" });

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await runCommand(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

test("--help lists the options and the commands", async () => {
  const { stdout } = await runCommand(["--help"]);
  expect(stdout).toContain("--config FILE");
  // This usage is longer than its column.
  expect(stdout).toContain("user reset-password NAME [--everything]  Set");
});

test.each([
  [["--colour"], "--colour"],
  [["dance"], "dance"],
  [["--config", scratchFile("[api]\nprot = 1")], "api.prot"],
])("a mistake exits with 1 and no stack trace (case %#)", async (args, named) => {
  const { code, stderr } = await runCommand(args, { env });
  expect([code, stderr]).toEqual([1, expect.stringContaining(named)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a taken port gets one line", async () => {
  const { port } = new URL((await serveCommand({ env })).url);
  const { code, stderr } = await runCommand([], { env: { ...env, PORT: port } });
  expect([code, stderr]).toEqual([1, expect.stringMatching(`^Port ${port} .+ is taken.+\n$`)]);
});

test("a database out of reach is named, without its password", async () => {
  const env = { DATABASE_URL: "postgres://someone:hunter2@127.0.0.1:1/db" };
  const { code, stdout, stderr } = await runCommand([], { env });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/127\.0\.0\.1:1.+ECONNREFUSED/)]);
  expect(stdout + stderr).not.toContain("hunter2");
});

test("migrate sets a database up without serving", async () => {
  const database = await freshDatabase();
  expect((await runCommand(["migrate"], { env: environmentFor(database) })).code).toBe(0);
  expect(await query(database, "select from users")).toEqual([]);
});

test("the log has one JSON line a request, with its id and nothing private", async () => {
  const running = await serveCommand({ env });
  const user = await signUp(running.url);
  await user.send("POST", "/v1/me/tokens", { json: { name: "diary", scope: "read" } });
  await user.send("POST", "/login", { body: `{"password": ${PASSWORD}}` });
  const { headers } = await user.send("GET", "/healthcheck?q=diary");
  const { stdout } = await running.stop();

  const lines = stdout.trim().split("\n").map(JSON.parse);
  expect(lines[0].msg).toContain("nothing is kept");
  expect(lines.filter((line) => line.requestId)).toHaveLength(5);
  expect(lines.findLast((line) => line.requestId)).toMatchObject({
    requestId: headers.get("x-request-id"),
    context: "http",
    path: "/healthcheck",
    status: 200,
  });
  for (const secret of ["correct", user.token, "diary"]) expect(stdout).not.toContain(secret);
});

test.each(["SIGINT", "SIGTERM"])("%s lets an open request finish", async (signal) => {
  const running = await serveCommand({ env });
  const upload = new TransformStream();
  const writer = upload.writable.getWriter();
  const answer = clientOf(running.url).send("POST", "/register", { body: upload.readable });
  await writer.write(Buffer.from('{"username": "late", '));
  await bodyOf(fetch(`${running.url}/healthcheck`));

  const exited = running.stop(signal);
  await expect.poll(() => running.seen.stdout).toContain(`Stopping on ${signal}`);
  await writer.write(Buffer.from(`"password": "${PASSWORD}"}`));
  await writer.close();
  await bodyOf(answer);
  expect((await exited).code).toBe(0);
});
