import type { Field } from "../resource.ts";

/** Texts by path. Biome lays the code out afterwards, and drops the imports that it doesn't use. */
export type Files = Record<string, string>;

export const each = <T>(items: T[], line: (item: T) => string): string =>
  items.map(line).join("\n");

/** The text, if there are any such items. */
export const ifAny = (items: unknown[], text: string): string => (items.length > 0 ? text : "");

export const ifOptional = ({ optional }: Field, text: string): string => (optional ? text : "");
