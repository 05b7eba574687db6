import { createHash } from "node:crypto";
import pluralize from "pluralize";
import { MAX_SQL_NAME } from "../../postgres/keys.ts";
import { FatalError } from "../../runtime/fatal-error.ts";

const MAX_NAME = 100;

// Drizzle makes the name of the owner's foreign key from the table's name, and that must fit too.
const MAX_TABLE_NAME = MAX_SQL_NAME - "_author_id_owners_id_fk".length;

const wordsOf = (name: string): string[] =>
  name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).map((word) => word.toLowerCase());

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const snake = (name: string): string => wordsOf(name).join("_");

/** Cuts a name that is too long, and ends it in a digest so that similar names stay distinct. */
export const shortened = (name: string, length: number = MAX_SQL_NAME): string =>
  name.length <= length
    ? name
    : `${name.slice(0, length - 9)}_${createHash("sha256").update(name).digest("hex").slice(0, 8)}`;

/** The spellings of a resource's name, here of blogPost. */
export type Names = {
  /** blogPost */
  one: string;
  /** BlogPost */
  One: string;
  /** blogPosts */
  many: string;
  /** BlogPosts */
  Many: string;
  /** blog post */
  noun: string;
  /** blog posts */
  nouns: string;
  /** blog-post */
  file: string;
  /** blog-posts */
  feature: string;
  /** blog_posts */
  table: string;
};

export const namesOf = (one: string): Names => {
  const words = wordsOf(one);
  const plural = words.with(-1, pluralize(words.at(-1) ?? ""));
  const many = plural.map((word, n) => (n === 0 ? word : capital(word))).join("");
  // A table named pg_… could be shadowed by one of PostgreSQL's own catalogs.
  const table = plural.join("_").replace(/^(?=pg_)/, "app_");
  return {
    one,
    One: capital(one),
    many,
    Many: capital(many),
    noun: words.join(" "),
    nouns: plural.join(" "),
    file: words.join("-"),
    feature: plural.join("-"),
    table: shortened(table, MAX_TABLE_NAME),
  };
};

export const checkName = (what: "resource" | "field", name: string): void => {
  if (/^[a-z][a-zA-Z\d]*$/.test(name) && name.length <= MAX_NAME) return;
  throw new FatalError(
    `The ${what} name "${name}" must be in camelCase, such as blogPost: ` +
      `at most ${MAX_NAME} ASCII letters and digits, the first a small letter.`,
  );
};

/** The singular of a name that looks like a plural. */
export const singularOf = (name: string): string | undefined => {
  const last = wordsOf(name).at(-1) ?? "";
  const singular = pluralize.singular(last);
  if (singular === last) return undefined;
  return name.slice(0, -last.length) + (last === name ? singular : capital(singular));
};
