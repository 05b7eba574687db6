// The code spells the project's name nowhere else. Stored data goes by it too (the data folder, the
// table of migrations, backups and tokens), so settle it before you have any.

/** Of the command, and of the data folder. */
export const NAME: string = "tagger";

export const TITLE: string = "Tagger";

/** For SQL, metrics and the cookie; in upper case, for environment variables. */
export const PREFIX: string = `${NAME.replaceAll("-", "_")}_`;
