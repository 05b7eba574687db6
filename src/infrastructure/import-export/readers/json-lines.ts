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

/**
 * Reads one item from each line. A broken line is a bad row, but a broken last line without a line
 * break means that the file is cut short.
 */
export const readJsonLines: Reader = async function* (text, _head, options) {
  let number = 0;
  let isBroken = false;
  for await (const untrimmed of linesOf(text)) {
    number += 1;
    const line = untrimmed.trim();
    const row = line === "" ? undefined : parseLine(number, line, options);
    isBroken = line !== "" && !row;
    if (line !== "") yield row ?? { row: number, fault: "it is not valid JSON" };
  }
  if (isBroken) throw cutShort(`in the middle of line ${number}`);
};
