import { describe, expect, test } from "vitest";
import * as entry from "../../src/index.ts";
import { bodyOf, startService } from "../support/service.ts";
import { breaksBetween } from "./breaks.ts";
import { releases } from "./releases.ts";
import { migrationChecksums, surfaceOf } from "./surface.ts";

describe.each(releases)("a program written against $name", ({ json }) => {
  test("finds every route, parameter, field, status, code and header", async () => {
    const service = await startService({ database: { kind: "memory" } });
    const current = await bodyOf(service.send("GET", "/openapi.json"));
    // The document called an event's data a string, though it has always been JSON.
    const corrected = "GET /v1/events 200 text/event-stream has another type";
    const breaks = breaksBetween(json("openapi.json"), current);
    expect(breaks.filter((one) => one !== corrected)).toEqual([]);
  });

  test("finds every export, dependency, command and flag", async () => {
    const current = await surfaceOf(".", entry);
    for (const [kind, names] of Object.entries(json("surface.json"))) {
      const gone = names.filter((name) => !current[kind].includes(name));
      expect.soft(gone, kind).toEqual([]);
    }
  });

  test("finds the migrations unchanged", () => {
    expect(migrationChecksums(".")).toMatchObject(json("migrations.json"));
  });
});
