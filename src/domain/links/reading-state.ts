// A link's reading state is these two tags. Imports, the web page and linkding's clients all use them.

export const UNREAD = "unread";
export const ARCHIVED = "archived";
