import type { Text } from "../charset.ts";
import type { PrivateKind } from "./kinds.ts";
import { kindNamed, relevantNames } from "./signatures.ts";

/**
 * Matches a key unless its value is `true` or `false`. Quotes inside a string are escaped, so they
 * never match.
 */
const KEY = /"([^"\\]{1,60})"\s*:\s*(?=[^\stf])/g;
/** Some exports name a field in a value, as in `{"type": "password", "value": …}`. */
const NAMING_VALUE = /"(?:type|data_type|designation|purpose)"\s*:\s*"(\w{1,60})"/g;
/** Enough for a key that is split between two chunks. */
const OVERLAP = 256;

/**
 * Detects private data by the keys of the whole file, at any depth. The file is searched and not
 * parsed, so that broken JSON is recognised too.
 */
export const kindInJson = async (text: Text): Promise<PrivateKind | undefined> => {
  const relevant = new Set<string>();
  let window = "";
  for await (const chunk of text()) {
    window = window.slice(-OVERLAP) + chunk;
    const names = new Set<string>();
    for (const pattern of [KEY, NAMING_VALUE]) {
      for (const [, name = ""] of window.matchAll(pattern)) names.add(name);
    }
    for (const name of relevantNames([...names])) relevant.add(name);
  }
  return kindNamed([...relevant]);
};
