import type { Text } from "../charset.ts";
import type { PrivateKind } from "./kinds.ts";
import { kindNamed, tellingNames } from "./marks.ts";

/** A key whose value is no mere flag. Quotes inside a text are escaped, so they never match. */
const KEY = /"([^"\\]{1,60})"\s*:\s*(?=[^\stf])/g;
/** Some exports name a field in a value, as in `{"type": "password", "value": …}`. */
const NAMING_VALUE = /"(?:type|data_type|designation|purpose)"\s*:\s*"(\w{1,60})"/g;
/** Enough for a key that is split between two chunks. */
const OVERLAP = 256;

/**
 * Looks at the keys of the whole file, at any depth. It doesn't parse, so that a broken file is
 * known for what it is too.
 */
export const kindInJson = async (text: Text): Promise<PrivateKind | undefined> => {
  const telling = new Set<string>();
  let window = "";
  for await (const chunk of text()) {
    window = window.slice(-OVERLAP) + chunk;
    const names = new Set<string>();
    for (const pattern of [KEY, NAMING_VALUE]) {
      for (const [, name = ""] of window.matchAll(pattern)) names.add(name);
    }
    for (const name of tellingNames([...names])) telling.add(name);
  }
  return kindNamed([...telling]);
};
