import type { Project } from "#kit/runtime";
import { project } from "../../project.ts";

/** The forms of a project's name, such as `my-api`, `My Api`, `my_api_`, and `ma` for secrets. */
export type Identity = Pick<Project, "name" | "title" | "prefix" | "secretPrefix">;

// PostgreSQL's names have at most 63 bytes, and some are the project's name with a suffix.
const MAX_LENGTH = 40;

export const identityOf = (folder: string): Identity => {
  const words =
    folder
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = words.join("-").toLowerCase();
  if (!/^[a-z][a-z\d-]*$/.test(name) || name.length > MAX_LENGTH) {
    throw new Error(
      "the project is named after its folder, whose name must start with a letter and have at " +
        `most ${MAX_LENGTH} Latin letters, digits and separators`,
    );
  }
  const prefix = `${name.replaceAll("-", "_")}_`;
  if (prefix.startsWith("pg_") || ["public", "none"].includes(name)) {
    throw new Error(`PostgreSQL reserves the name "${name}". Choose another`);
  }
  const title = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ");
  const initials = name.match(/\b[a-z]/g)?.join("") ?? "";
  const letters = initials.length > 1 ? initials : name.replace(/[^a-z]/g, "");
  return { name, title, prefix, secretPrefix: letters.padEnd(2, "x").slice(0, 2) };
};

/** Replaces each form of Tagger's name with the same form of the project's. */
export const renamed = (text: string, { name, title, prefix, secretPrefix }: Identity): string => {
  const forms = {
    [project.prefix.toUpperCase()]: prefix.toUpperCase(),
    [project.prefix]: prefix,
    [project.title]: title,
    [project.name]: name,
  };
  const ourSecrets = new RegExp(`\\b${project.secretPrefix}(?=[a-z]_|")`, "g");
  return text
    .replace(ourSecrets, secretPrefix)
    .replace(new RegExp(Object.keys(forms).join("|"), "g"), (form) => forms[form] ?? form);
};
