import { plainName } from "../readers/field-names.ts";
import type { PrivateKind } from "./kinds.ts";

/** As in `login_password` and `Password 2`, but not the flag `has_password`. */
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

/** The first kind wins that has all the plain names of one of its marks. */
const MARKS: [PrivateKind, string[]][] = [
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

const TELLING = new Set([
  ...MARKS.flatMap(([, marks]) => marks.flatMap((mark) => mark.split(" "))),
  ...BOOKMARK_NAMES,
]);

/** Of the names of columns or fields, those that help to tell a file's kind, each spelt one way. */
export const tellingNames = (names: string[]): string[] =>
  names
    .map((name) => plainName(name.replace(/\([^()]*\)/g, "")))
    .map((name) => (PASSWORD.test(name) || TRANSLATIONS.has(name) ? "password" : name))
    .filter((name) => TELLING.has(name));

/** The kind of private data that a file with these columns or fields holds, if any. */
export const kindNamed = (names: string[]): PrivateKind | undefined => {
  const telling = new Set(tellingNames(names));
  const isBookmarks = BOOKMARK_NAMES.some((name) => telling.has(name));
  const isMet = (mark: string) => mark.split(" ").every((name) => telling.has(name));
  return MARKS.find(
    ([kind, marks]) => marks.some(isMet) && !(kind === "browsing history" && isBookmarks),
  )?.[0];
};

/** A stricter test, for cells that may be data: they must name a site, a user and a password. */
export const isLoginHeader = (cells: string[]): boolean => {
  // Most rows end here, before the slow work on their names.
  if (!cells.some((cell) => /passw|pwd/i.test(cell))) return false;
  if (cells.some((cell) => cell.includes("://"))) return false;
  const names = cells.map(plainName);
  return [SITE, USER, PASSWORD].every((pattern) => names.some((name) => pattern.test(name)));
};

/** The same test for a line with any delimiter. In a header, the password follows the user. */
export const isLoginHeaderLine = (line: string): boolean =>
  /(name|user|login)[\W_]+(passw|pwd)/i.test(line) &&
  !line.includes("://") &&
  isLoginHeader(line.split(/[^\p{L}\d]+/u));
