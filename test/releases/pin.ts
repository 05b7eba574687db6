// Pins a release: runs its built checkout, uses it, and saves what it stored and answered in a
// folder named after its commit. The tests in this folder hold every later version to those files.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { stringify } from "smol-toml";
import { startPeers } from "./peers.ts";
import { startPostgres } from "./pin-server.ts";
import { everySetting } from "./pin-settings.ts";
import { use } from "./pin-usage.ts";
import { withAddress } from "./releases.ts";
import { migrationChecksums, surfaceOf } from "./surface.ts";

const checkout = resolve(process.argv[2] ?? "");
const main = join(checkout, "dist/main.js");
if (!process.argv[2] || !existsSync(main)) {
  console.error("Usage: npx tsx test/releases/pin.ts PATH_TO_BUILT_CHECKOUT");
  process.exit(1);
}
const commit = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { cwd: checkout });
const folder = join(import.meta.dirname, String(commit).trim());
if (existsSync(join(folder, "database.sql"))) {
  console.error(`${folder} is pinned already, and a pinned release is never written again.`);
  process.exit(1);
}

const cwd = mkdtempSync(join(tmpdir(), "pin-"));
const out = join(cwd, "out");
mkdirSync(out);
const write = (name, content) => writeFileSync(join(out, name), content);
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 2)}\n`);
const load = (path) => import(pathToFileURL(join(checkout, path)).href);

const options = { cwd, env: { PATH: process.env.PATH } };
const argsOf = (args) => [main, ...args, "--jwk", join(out, "keys.json")];
const run = (args, input = "") =>
  execFileSync(process.execPath, argsOf(args), { ...options, input });
const configure = (toml) => writeFileSync(join(cwd, "config.toml"), toml);

const urlOf = async (service) => {
  for await (const line of createInterface(service.stdout)) {
    const url = /(http:\S+)\/docs/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error("The release didn't start.");
};

const pinStored = async (postgres) => {
  const settings = everySetting((toml) => {
    configure(toml);
    return String(spawnSync(process.execPath, argsOf(["migrate"]), options).stderr);
  });
  write("config.toml", stringify(settings));
  const peers = await startPeers(settings);
  configure(stringify(withAddress(peers.settings, postgres.address)));
  const service = spawn(process.execPath, argsOf(["serve"]), {
    ...options,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(service, "exit");
  try {
    const url = await urlOf(service);
    service.stdout.resume();
    const { tokens, readBack, download } = await use(url, {
      peers,
      createAdmin: (name, password) => run(["user", "create", name, "--admin"], `${password}\n`),
      rotateKey: () => run(["key", "rotate"]),
    });
    writeJson("tokens.json", tokens);
    write("database.sql", postgres.dump());
    run(["backup", join(out, "backup.gz")]);
    writeJson("answers.json", await readBack());
    write("openapi.json", await download("/openapi.json"));
    for (const format of ["jsonl", "json", "csv", "html"]) {
      write(`export.${format}`, await download(`/v1/export?format=${format}`));
    }
  } finally {
    service.kill();
    await exited;
    await peers.close();
  }
};

try {
  writeJson("surface.json", await surfaceOf(checkout, await load("dist/index.js")));
  writeJson("migrations.json", migrationChecksums(checkout));
  const postgres = await startPostgres();
  await pinStored(postgres).finally(postgres.stop);
  cpSync(out, folder, { recursive: true });
  console.log(`Pinned ${folder}.`);
} finally {
  rmSync(cwd, { recursive: true });
}
