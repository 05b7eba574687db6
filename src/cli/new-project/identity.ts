import { NAME, PREFIX, TITLE } from "../../infrastructure/project.ts";

/** What a project is called: `my-api`, `My Api`, `my_api_`. */
export type Identity = { name: string; title: string; prefix: string };

// Leaves room for what is appended to it, within PostgreSQL's 63 bytes for a name.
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
  return { name, title, prefix };
};

/** Puts the new name in the place of each form of ours. */
export const renamed = (text: string, { name, title, prefix }: Identity): string => {
  const forms = {
    [PREFIX.toUpperCase()]: prefix.toUpperCase(),
    [PREFIX]: prefix,
    [TITLE]: title,
    [NAME]: name,
  };
  return text.replace(new RegExp(Object.keys(forms).join("|"), "g"), (form) => forms[form] ?? form);
};
