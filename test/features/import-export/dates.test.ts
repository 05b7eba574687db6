import { expect, test } from "vitest";
import { readDate } from "../../../src/infrastructure/import-export/dates.ts";

const both = (instant) => ({ dmy: instant, mdy: instant });

test.each([
  ...["2024-01-31", "2024/1/31", "20240131", "31.01.2024", "31-Jan-24", "45322"],
  ...["January 31st, 2024", "31 January 2024", "Wednesday, Jan 31, 2024", "2024年1月31日"],
])("%s is that day's midnight", (text) => {
  expect(readDate(text)).toEqual(both("2024-01-31T00:00:00.000Z"));
});

test.each([
  ...["2024-01-31T18:00:00Z", "2024-01-31 18:00", "2024-01-31T19:30:00.0004+01:30"],
  ...["Wed, 31 Jan 2024 13:00:00 -0500", "Jan 31, 2024 at 6:00 PM", "2024-01-31 18:00:00+00"],
  ...["1706724000", "1706724000000", "1706724000000000", "1,706,724,000", "45322.75"],
  ...["31/Jan/2024:21:00:00 +0300", "13351197600000000"],
])("%s is 18:00 UTC", (text) => {
  expect(readDate(text)).toEqual(both("2024-01-31T18:00:00.000Z"));
});

test.each([
  "2023-02-29",
  "2024-01-31 25:00",
  "2024-01-31 18:00 CET",
  "2024",
  "1.7E+09",
  "soon",
  "0000-01-01",
])("%s is not guessed at", (text) => expect(readDate(text)).toEqual(both(undefined)));

test("slashes can be read both ways", () => {
  expect(readDate("1/2/24")).toEqual({
    dmy: "2024-02-01T00:00:00.000Z",
    mdy: "2024-01-02T00:00:00.000Z",
  });
});
