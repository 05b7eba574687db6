import { execFileSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { openEmbeddedServer } from "#kit/postgres";
import { findPackage } from "../../../kit/src/postgres/embedded/binaries.ts";
import { project } from "../../../src/project.ts";
import { DATA, postmasterPid, serveCommand } from "../../support/command.ts";
import { query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, clientOf, signUp } from "../../support/service.ts";

const isRunning = (cwd) => existsSync(join(cwd, DATA, "data/postmaster.pid"));

const startWithUser = async (cwd) => {
  const running = await serveCommand({ cwd });
  const user = await signUp(running.url);
  const expectKeptBy = async ({ url }) => {
    expect(await bodyOf(clientOf(url, user.token).send("GET", "/v1/me"))).toMatchObject({
      id: user.id,
    });
  };
  return { ...running, expectKeptBy };
};

test.each([
  ["spaces and quotes", "with spaces 'n $igns "],
  ["more than a socket's name can hold", "long, ".repeat(20)],
])("data and tokens outlast a restart, in a path with %s", async (_, prefix) => {
  const first = await startWithUser(scratchFolder(prefix));
  await first.stop();
  expect(isRunning(first.cwd)).toBe(false);
  await first.expectKeptBy(await serveCommand({ cwd: first.cwd }));
});

test("it syncs to disk, and has neither a TCP port nor files for other users", async () => {
  const directory = join(scratchFolder(), "db");
  const { address, close } = await openEmbeddedServer(
    project,
    directory,
    pino({ level: "silent" }),
  );
  onTestFinished(close);
  expect(await query(address, "show fsync")).toEqual([{ fsync: "on" }]);
  expect(await query(address, "show listen_addresses")).toEqual([{ listen_addresses: "" }]);
  expect(statSync(address.host).mode & 0o077).toBe(0);
  await expect(query({ ...address, password: "guess" }, "select")).rejects.toThrow("password");
});

test("after kill -9 of the service, the next start takes the database over", async () => {
  const first = await startWithUser(scratchFolder());
  const server = postmasterPid(first.cwd);
  await first.stop("SIGKILL");
  const second = await serveCommand({ cwd: first.cwd });
  await first.expectKeptBy(second);
  expect(postmasterPid(first.cwd)).toBe(server);
  await second.stop();
  expect(isRunning(first.cwd)).toBe(false);
});

test("after a power cut it restarts, even if another program now has its process id", async () => {
  const first = await startWithUser(scratchFolder());
  await first.stop("SIGKILL");
  process.kill(postmasterPid(first.cwd), "SIGKILL");
  const lock = join(first.cwd, DATA, "data/postmaster.pid");
  writeFileSync(lock, readFileSync(lock, "utf8").replace(/^\d+/, process.pid));
  await first.expectKeptBy(await serveCommand({ cwd: first.cwd }));
});

test("services that start together share it, and the last to leave stops it", async () => {
  const cwd = scratchFolder();
  const [first, second] = await Promise.all([startWithUser(cwd), serveCommand({ cwd })]);
  const server = postmasterPid(cwd);
  await first.stop();
  await first.expectKeptBy(second);
  expect(postmasterPid(cwd)).toBe(server);
  await second.stop();
  expect(isRunning(cwd)).toBe(false);
});

test.runIf(process.getuid() === 0)("root's private folder gets a link to the data", async () => {
  const cwd = scratchFolder();
  chmodSync(cwd, 0o700);
  const running = await startWithUser(cwd);
  const target = readlinkSync(join(cwd, DATA));
  const { stdout } = await running.stop();
  rmSync(target, { recursive: true });
  expect(stdout).toContain(target);
});

test("programs that are installed read-only get their links in a copy", () => {
  const cwd = scratchFolder();
  chmodSync(cwd, 0o777);
  const lib = join(cwd, "native/lib");
  mkdirSync(lib, { recursive: true });
  writeFileSync(join(lib, "libpq.so.5.18"), "library");
  const links = [{ source: "native/lib/libpq.so.5.18", target: "native/lib/libpq.so.5" }];
  writeFileSync(join(cwd, "native/pg-symlinks.json"), JSON.stringify(links));
  chmodSync(lib, 0o555);
  onTestFinished(() => chmodSync(lib, 0o755));

  // Root may write anywhere, so another user makes the copy.
  const built = new URL("../../../kit/dist/postgres/embedded/binaries.js", import.meta.url);
  const script = `
    const { copyOnce } = await import("${built}");
    if (process.getuid() === 0) process.setuid("nobody");
    await copyOnce("native", "copy");`;
  execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd });
  expect(readFileSync(join(cwd, "copy/lib/libpq.so.5"), "utf8")).toBe("library");
});

test("a platform without binaries is told how to use an external server", () => {
  expect(() => findPackage("aix", "s390x")).toThrow("DATABASE_URL");
});
