import { normalizedName } from "../readers/field-names.ts";
import type { PrivateKind } from "./kinds.ts";

/** Matches the normalized `login_password` and `Password 2`, but not the flag `has_password`. */
const PASSWORD =
  /^(?!haspass|needs|requires).{0,20}(password|passwd|passphrase|pwd)(s|value|\d+)?$/;

/** Some programs, and people who keep a sheet of their own, name the column in their language. */
const TRANSLATIONS = new Set(
  (
    "passwort kennwort motdepasse contraseña contrasena senha palavrapasse wachtwoord lösenord " +
    "adgangskode passord salasana hasło heslo jelszó şifre пароль パスワード 密码 密碼 비밀번호"
  ).split(" "),
);

const USER = /^(loginusername|user|username|login|loginname)$/;
const SITE = /^(login)?(url|uri|site|website)$/;

/**
 * A signature is a list of normalized names, separated by spaces. A file is of the first kind for
 * which it has all the names of one signature.
 */
const SIGNATURES: [PrivateKind, string[]][] = [
  ["passwords", ["password", "user pass", "username pass", "login pass", "username pw"]],
  // A vault may have nothing but notes or one-time codes.
  ["passwords", ["otpauth", "totp", "securenote", "securecontents", "passwordhistory"]],
  ["payment cards", ["paymentcards", "cardnumber", "ccnumber", "creditcardnumber"]],
  ["payment cards", ["cardholdername", "cvv", "cvc"]],
  ["browsing history", ["browsername history", "browserhistory", "navigatedtourl"]],
  ["browsing history", ["url timeusec", "url visitcount", "url visittime", "url lastvisittime"]],
  ["browsing history", ["url visitdate", "url lastvisitdate", "url typedcount"]],
  ["a browser's own data", ["browsername datatype"]],
];

/** Bookmarks may count their visits too, as Edge's do. These names tell them from a history. */
const BOOKMARK_NAMES = ["tags", "folder", "dateadded", "children"];

const RELEVANT_NAMES = new Set([
  ...SIGNATURES.flatMap(([, signatures]) =>
    signatures.flatMap((signature) => signature.split(" ")),
  ),
  ...BOOKMARK_NAMES,
]);

/** Normalizes the names of columns or fields, and keeps those that help to detect a file's kind. */
export const relevantNames = (names: string[]): string[] =>
  names
    .map((name) => normalizedName(name.replace(/\([^()]*\)/g, "")))
    .map((name) => (PASSWORD.test(name) || TRANSLATIONS.has(name) ? "password" : name))
    .filter((name) => RELEVANT_NAMES.has(name));

/** The kind of private data that a file with these columns or fields holds, if any. */
export const kindNamed = (names: string[]): PrivateKind | undefined => {
  const relevant = new Set(relevantNames(names));
  const isBookmarks = BOOKMARK_NAMES.some((name) => relevant.has(name));
  const isMet = (signature: string) => signature.split(" ").every((name) => relevant.has(name));
  return SIGNATURES.find(
    ([kind, signatures]) => signatures.some(isMet) && !(kind === "browsing history" && isBookmarks),
  )?.[0];
};

/**
 * Whether these cells are the header of a sheet of logins. They may be ordinary data, so this is
 * stricter than `kindNamed`: they must name a site, a user and a password.
 */
export const isLoginHeader = (cells: string[]): boolean => {
  // This runs for every row, so a cheap test comes before the slow normalizing.
  if (!cells.some((cell) => /passw|pwd/i.test(cell))) return false;
  if (cells.some((cell) => cell.includes("://"))) return false;
  const names = cells.map(normalizedName);
  return [SITE, USER, PASSWORD].every((pattern) => names.some((name) => pattern.test(name)));
};

/**
 * `isLoginHeader` for a line with any delimiter. To rule out prose, the password's column must
 * directly follow the user's.
 */
export const isLoginHeaderLine = (line: string): boolean =>
  /(name|user|login)[\W_]+(passw|pwd)/i.test(line) &&
  !line.includes("://") &&
  isLoginHeader(line.split(/[^\p{L}\d]+/u));
