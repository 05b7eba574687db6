const LONGEST_ADDRESS = 8000;

/** Puts `https://` before an address that starts with `www.`, so that `URL` can parse it. */
export const withScheme = (address: string): string =>
  address.startsWith("www.") ? `https://${address}` : address;

/** No real host is this long, and the time to parse one grows with the square of its length. */
const OVERLONG_HOST = /^[^:]*:[/\\]+[^/?#]{1000}/;

/**
 * Works around a bug in Node 20: once `URL.canParse` has been optimised, it misreads Latin-1
 * letters, as in bücher.example.
 */
const canParse = (address: string): boolean =>
  URL.canParse(address.replace(/[\u0080-\u00ff]/g, (letter) => encodeURIComponent(letter)));

export const parseAddress = (address: string): URL | undefined => {
  const whole = withScheme(address);
  return !OVERLONG_HOST.test(whole) && canParse(whole) ? new URL(whole) : undefined;
};

/**
 * A web address in running text. It ends at a space, at a quote, or at the punctuation of a script
 * that puts no space after it.
 */
const ADDRESS =
  /\bhttps?:\/\/(?=[\p{L}\p{N}[])[^\s\p{C}<>"`“”„‘«»‹›…—。、，；：！？（）【】「」『』《》〈〉،؛؟۔।]+/giu;

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Cuts an address at a closing bracket that it didn't open, and drops punctuation at its end. */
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
    if (parseAddress(address)) yield { index: found.index, address };
  }
}

/** The http or https address that a text starts with. It reads no further than that. */
export const addressAtStart = (text: string): string | undefined => {
  const [found] = new RegExp(ADDRESS, "iuy").exec(text) ?? [];
  const address = found && found.length <= LONGEST_ADDRESS ? withoutTail(found) : undefined;
  return address && parseAddress(address) ? address : undefined;
};

/** The schemes that are written without `//`. Any other word before a colon is taken for prose. */
const SHORT_SCHEMES = "about|data|doi|geo|magnet|mailto|news|sms|spotify|tel|urn|view-source|xmpp";
const PLAIN = new RegExp(
  `^(?:[a-zA-Z][\\w+.-]{0,30}://|(?:${SHORT_SCHEMES}):|www\\.)[^\\s\\p{Cc}]+$`,
  "u",
);
const BOOKMARKLET = /^javascript:\S/;
/**
 * An address with spaces in its path, as some programs export it. Only the file extension at its
 * end tells it from an address that is followed by a remark.
 */
const SPACED_FILE =
  /^[a-z]+:\/\/[^\s/]*\/[^\p{Cc}:]+\.(?:pdf|html?|php|aspx?|docx?|xlsx?|pptx?|epub|png|jpe?g|gif|svg|zip|mp[34])(?:[?#]\S*)?$/iu;

const isSpacedFile = (line: string): boolean => line.length <= 1000 && SPACED_FILE.test(line);

/** Whether a line is an address as a whole, of any scheme. */
export const isAddress = (line: string): boolean =>
  BOOKMARKLET.test(line) ||
  ((PLAIN.test(line) || isSpacedFile(line)) && parseAddress(line) !== undefined);
