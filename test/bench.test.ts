import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { openEmbeddedServer } from "#kit/postgres";
import { opening } from "#kit/runtime";
import { call } from "../bench/contenders.ts";
import { openSite } from "../bench/site.ts";
import { project } from "../src/project.ts";
import { scratchFolder } from "./support/scratch.ts";

test("the benchmark can start Tagger on its database, and load it", () =>
  opening(async (closers) => {
    onTestFinished(closers.close);
    const folder = scratchFolder();
    const log = pino({ level: "silent" });
    const server = await openEmbeddedServer(project, join(folder, "postgres"), log);
    closers.add(server.close);

    const items = [{ message: "One", tags: ["a"] }];
    const { uncached } = await openSite(server.address, items, { folder, closers });
    expect(await call(uncached, "/v1/contents?tag=a")).toMatchObject({ items });
  }));
