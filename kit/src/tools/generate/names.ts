import { createHash } from "node:crypto";
import pluralize from "pluralize";

/** PostgreSQL cuts a longer name short. */
export const MAX_SQL_NAME = 63;

// Drizzle names the key to the owner after the table.
const MAX_TABLE_NAME = MAX_SQL_NAME - "_user_id_users_id_fk".length;

const wordsOf = (name: string): string[] =>
  name.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).map((word) => word.toLowerCase());

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const snake = (name: string): string => wordsOf(name).join("_");

/** A name that is too long ends in a digest, which keeps it apart from others that start alike. */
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
  /** blog-posts */
  feature: string;
  /** blog_posts */
  table: string;
};

export const namesOf = (one: string): Names => {
  const words = wordsOf(one);
  const plural = words.with(-1, pluralize(words.at(-1) ?? ""));
  const many = plural.map((word, n) => (n === 0 ? word : capital(word))).join("");
  // PostgreSQL would find its own catalog of that name first.
  const table = plural.join("_").replace(/^(?=pg_)/, "app_");
  return {
    one,
    One: capital(one),
    many,
    Many: capital(many),
    noun: words.join(" "),
    nouns: plural.join(" "),
    feature: plural.join("-"),
    table: shortened(table, MAX_TABLE_NAME),
  };
};

/** What a reference needs to know of the resource that it names. */
export type Parent = { tableExport: string };
