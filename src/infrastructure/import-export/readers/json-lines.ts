import { linesOf } from "#kit/runtime";
import { cutShort } from "../refusal.ts";
import { rowFromJson } from "./json-item.ts";
import type { Reader, ReaderOptions, Row } from "./row.ts";

const parseLine = (row: number, line: string, options: ReaderOptions): Row | undefined => {
  try {
    return rowFromJson(row, JSON.parse(line), options);
  } catch {
    return undefined;
  }
};

/** One item a line. A broken line is a bad row, unless it is the last: then the file is cut short. */
export const readJsonLines: Reader = async function* (text, _head, options) {
  let number = 0;
  let isBroken = false;
  for await (const spaced of linesOf(text)) {
    number += 1;
    const line = spaced.trim();
    const row = line === "" ? undefined : parseLine(number, line, options);
    isBroken = line !== "" && !row;
    if (line !== "") yield row ?? { row: number, fault: "it is not valid JSON" };
  }
  if (isBroken) throw cutShort(`in the middle of line ${number}`);
};
