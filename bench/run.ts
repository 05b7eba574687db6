import { chmod, mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { pino } from "pino";
import { openEmbeddedServer } from "#kit/postgres";
import { opening } from "#kit/runtime";
import { project } from "../src/project.ts";
import { generate, readItems, repeated, withRareTags } from "./data.ts";
import { SECTIONS } from "./sections.ts";
import { openSite, type Site } from "./site.ts";
import { planFor } from "./work.ts";

const names = Object.keys(SECTIONS);
const USAGE = `npm run bench -- [FILE.jsonl[.gz]] [--rounds 3] [--seconds 3] [--times 10] [--users 1] [--rare-tags 0] [--only ${names}]`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "3" },
    times: { type: "string", default: "10" },
    users: { type: "string", default: "1" },
    "rare-tags": { type: "string", default: "0" },
    only: { type: "string", default: names.join() },
    help: { type: "boolean" },
  },
});
const [rounds = 0, seconds = 0, times = 0] = [values.rounds, values.seconds, values.times].map(
  Number,
);
const [userCount, rareTags] = [Number(values.users), Number(values["rare-tags"])];
const chosen = values.only.split(",");
const faults = [
  ...chosen.filter((name) => !names.includes(name)).map((name) => `There is no section "${name}".`),
  ...([rounds, times, userCount].every((n) => Number.isInteger(n) && n >= 1)
    ? []
    : ["--rounds, --times and --users must be whole numbers from 1."]),
  ...(Number.isInteger(rareTags) && rareTags >= 0 ? [] : ["--rare-tags must be a whole number."]),
  ...(seconds > 0 ? [] : ["--seconds must be above 0."]),
];
if (values.help || faults.length > 0) {
  console.error([...faults, USAGE].join("\n"));
  process.exit(values.help ? 0 : 2);
}

const items = positionals[0] ? readItems(positionals[0]) : generate(30_000);
const plan = planFor(items, { rounds, seconds });

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node.js ${process.version}.`);
console.log(
  `Medians of ${rounds} rounds of ${seconds} s. A ratio is taken in each round: median (lowest to highest).`,
);

await opening(async (closers) => {
  process.on("SIGINT", () => void closers.close().then(() => process.exit(130)));
  const folder = await mkdtemp(join(tmpdir(), "tagger-bench-"));
  closers.add(() => rm(folder, { recursive: true }));
  await chmod(folder, 0o755);
  const server = await openEmbeddedServer(
    project,
    join(folder, "postgres"),
    pino({ level: "silent" }),
  );
  closers.add(server.close);

  const arena = { folder, closers };
  const sites = new Map<number, Site>();
  const data = (copies = times) => withRareTags(repeated(items, copies), rareTags);
  const site = async (copies = times) => {
    const opened =
      sites.get(copies) ?? (await openSite(server.address, data(copies), arena, userCount));
    sites.set(copies, opened);
    return opened;
  };
  for (const [name, run] of Object.entries(SECTIONS)) {
    if (chosen.includes(name))
      await run({ data, site, plan, arena, items, server: server.address, userCount });
  }
  await closers.close();
});
