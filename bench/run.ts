// npm run bench -- [FILE.jsonl[.gz]] [--rounds 3] [--seconds 3] [--times 10]
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { pino } from "pino";
import { opening } from "../src/infrastructure/closers.ts";
import { openEmbeddedServer } from "../src/infrastructure/embedded/server.ts";
import { duringLogins, scaling, wholeCollections, wordSearch } from "./behaviour.ts";
import { againstOriginal, againstPeers, commonPage, type Plan, withPeers } from "./comparisons.ts";
import { generate, picksFrom, readItems, repeated } from "./data.ts";
import { openSite } from "./site.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "3" },
    times: { type: "string", default: "10" },
  },
});
const [rounds = 0, seconds = 0, times = 0] = [values.rounds, values.seconds, values.times].map(
  Number,
);
if (!(rounds >= 1 && seconds > 0 && times >= 2)) {
  throw new Error("--rounds must be at least 1, --seconds above 0, and --times at least 2.");
}

const items = positionals[0] ? readItems(positionals[0]) : generate(30_000);
const step = Math.ceil(items.length / 200);
const bodies = items.filter((_, n) => n % step === 0).map((item) => JSON.stringify(item));
const plan: Plan = {
  rounds,
  seconds,
  picks: picksFrom(items),
  adding: { path: "/v1/contents", bodies },
};

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node.js ${process.version}.`);
console.log(`Medians of ${rounds} rounds of ${seconds} s. Loading the data takes a few minutes.`);

await opening(async (closers) => {
  process.on("SIGINT", () => void closers.close().then(() => process.exit(130)));
  const folder = await mkdtemp(join(tmpdir(), "tagger-bench-"));
  closers.add(() => rm(folder, { recursive: true }));
  await chmod(folder, 0o755);
  const server = await openEmbeddedServer(join(folder, "postgres"), pino({ level: "silent" }));
  closers.add(server.close);

  const arena = { folder, closers };
  const small = await openSite(server.address, repeated(items, 1), arena);
  const large = await openSite(server.address, repeated(items, times), arena);

  const fields = [await withPeers(small, arena), await withPeers(large, arena)];

  // Reads first, since adding changes the data. `scaling` ends with it.
  await againstPeers("A page by one tag", commonPage(plan, 1), fields, plan);
  await againstPeers("A page by three tags", commonPage(plan, 3), fields, plan);
  await againstOriginal(small, plan, arena);
  await wordSearch([small, large], plan);
  await duringLogins(large, plan);
  await scaling(small, large, plan);
  await againstPeers("Adding", plan.adding, fields, plan);
  await wholeCollections([small, large]);
  await closers.close();
});
