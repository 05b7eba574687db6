import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { environmentFor, runTagger, serveTagger } from "../support/command.ts";
import { freshDatabase, query } from "../support/database.ts";
import { scratchFile } from "../support/scratch.ts";
import { bodyOf, clientOf, PASSWORD, signUp } from "../support/service.ts";

const env = { TAGGER_DATABASE_KIND: "memory" };

test("--help and --version print and exit", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await runTagger(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect((await runTagger(["--help"])).stdout).toContain("--config FILE");
});

test.each([
  [["--colour"], "--colour"],
  [["dance"], "dance"],
  [["--config", scratchFile("[api]\nprot = 1")], "api.prot"],
])("a mistake exits with 1 and no stack trace (case %#)", async (args, named) => {
  const { code, stderr } = await runTagger(args, { env });
  expect([code, stderr]).toEqual([1, expect.stringContaining(named)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a taken port gets one line", async () => {
  const { port } = new URL((await serveTagger({ env })).url);
  const { code, stderr } = await runTagger([], { env: { ...env, PORT: port } });
  expect([code, stderr]).toEqual([1, expect.stringMatching(`^Port ${port} .+ is taken.+\n$`)]);
});

test("a database out of reach is named, without its password", async () => {
  const env = { DATABASE_URL: "postgres://tagger:hunter2@127.0.0.1:1/db" };
  const { code, stdout, stderr } = await runTagger([], { env });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/127\.0\.0\.1:1.+ECONNREFUSED/)]);
  expect(stdout + stderr).not.toContain("hunter2");
});

test("migrate sets a database up without serving", async () => {
  const database = await freshDatabase();
  expect((await runTagger(["migrate"], { env: environmentFor(database) })).code).toBe(0);
  expect(await query(database, "select from users")).toEqual([]);
});

test("the log has one JSON line a request, with its id and nothing private", async () => {
  const tagger = await serveTagger({ env });
  const user = await signUp(tagger.url);
  await user.send("POST", "/add-content", { json: { message: "diary", tags: ["diary"] } });
  await user.send("POST", "/login", { body: `{"password": ${PASSWORD}}` });
  const { headers } = await user.send("GET", "/healthcheck?tag=diary");
  const { stdout } = await tagger.stop();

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
  const tagger = await serveTagger({ env });
  const upload = new TransformStream();
  const writer = upload.writable.getWriter();
  const answer = clientOf(tagger.url).send("POST", "/register", { body: upload.readable });
  await writer.write(Buffer.from('{"username": "late", '));
  await bodyOf(fetch(`${tagger.url}/healthcheck`));

  const exited = tagger.stop(signal);
  await expect.poll(() => tagger.seen.stdout).toContain(`Stopping on ${signal}`);
  await writer.write(Buffer.from(`"password": "${PASSWORD}"}`));
  await writer.close();
  await bodyOf(answer);
  expect((await exited).code).toBe(0);
});
