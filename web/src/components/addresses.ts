const LONGEST_ADDRESS = 8000;

/** Up to a space, a quote, or the punctuation of a script that leaves no space after it. */
const ADDRESS =
  /\bhttps?:\/\/(?=[\p{L}\p{N}[])[^\s<>"`“”„‘«»‹›…—。、，；：！？（）【】「」『』《》〈〉،؛؟۔।]+/giu;

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Ends at a bracket that the address did not open, and before the punctuation of its sentence. */
const withoutTail = (found: string): string => {
  const awaited: string[] = [];
  let end = found.length;
  for (const { 0: bracket, index } of found.matchAll(/[()[\]{}]/g)) {
    const closer = CLOSERS[bracket];
    if (closer) awaited.push(closer);
    else if (awaited.pop() !== bracket) {
      end = index;
      break;
    }
  }
  while (/[.,;:!?'’*~]/.test(found.charAt(end - 1))) end -= 1;
  return found.slice(0, end);
};

/** The http and https addresses in a text. */
export function* addressesIn(text: string): Generator<{ index: number; address: string }> {
  const pattern = new RegExp(ADDRESS);
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (found[0].length > LONGEST_ADDRESS) continue;
    const address = withoutTail(found[0]);
    pattern.lastIndex = found.index + address.length;
    yield { index: found.index, address };
  }
}
