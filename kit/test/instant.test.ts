import { expect, onTestFinished, test, vi } from "vitest";
import { now } from "../src/domain/index.ts";
import { instant, instantOf } from "../src/postgres/index.ts";

test("the present moment follows the clock, wherever that jumps", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  for (const time of [0, 7, 999, 1000, 1_700_000_000_045, 1_700_000_000_450, 1001, -1]) {
    vi.setSystemTime(time);
    expect(now()).toBe(new Date(time).toISOString());
  }
});

test.each([
  ["2024-01-31 12:00:00+00", "2024-01-31T12:00:00.000Z"],
  ["2024-01-31 12:00:00.5+00", "2024-01-31T12:00:00.500Z"],
  ["0049-01-31 12:00:00.012+00", "0049-01-31T12:00:00.012Z"],
  ["0049-06-01 00:00:00.12+00", "0049-06-01T00:00:00.120Z"],
  ["2024-01-31 12:00:00.25+05:30", "2024-01-31T06:30:00.250Z"],
  ["0001-12-31 23:00:00-01 BC", "0001-01-01T00:00:00.000Z"],
  ["0001-12-31 19:03:58-04:56:02 BC", "0001-01-01T00:00:00.000Z"],
  ["10000-01-01 05:29:59.999+05:30", "9999-12-31T23:59:59.999Z"],
])("the server's %s is read as %s, by itself and in a column", (text, expected) => {
  expect(instantOf(text)).toBe(expected);
  expect(instant("at").build({}).mapFromDriverValue(text)).toBe(expected);
});
