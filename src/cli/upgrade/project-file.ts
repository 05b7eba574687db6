import { isUtf8 } from "node:buffer";
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { messageOf } from "#kit/runtime";

const BOM = "\uFEFF";

/** A project's file, normalized so that an editor's or a checkout's style counts as no edit. */
export type ProjectFile = {
  /** With LF line ends and no byte order mark, as the template's files are. */
  text: string;
  /** Gives a new text the line ends and the byte order mark that the file has. */
  restyled: (text: string) => string;
};

/** Gives nothing for a file that isn't there. */
export const readIfPresent = (folder: string, path: string): ProjectFile | undefined => {
  const stats = lstatSync(join(folder, path), { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) throw new Error(`${path} is a folder or a link, where a file is expected`);
  const bytes = readFileSync(join(folder, path));
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Error(`${path} is not text in UTF-8`);
  const saved = bytes.toString();
  const mark = saved.startsWith(BOM) ? BOM : "";
  const lineEnd = saved.includes("\r\n") ? "\r\n" : "\n";
  return {
    text: saved.slice(mark.length).replaceAll("\r\n", "\n"),
    restyled: (text) => mark + text.replaceAll("\n", lineEnd),
  };
};

export const readRequired = (folder: string, path: string): ProjectFile => {
  const file = readIfPresent(folder, path);
  if (!file) throw new Error(`${path} is missing`);
  return file;
};

/** Checks a file's JSON, and gives it with its keys in their own order, which Zod would change. */
export const parseJson = <T>(path: string, text: string, schema: z.ZodType<T>): T => {
  try {
    const value = JSON.parse(text);
    schema.parse(value);
    return value;
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new Error(`${path} can't be read: ${reason}`);
  }
};

/** JSON with the indentation of the file that it replaces. */
export const jsonLike = (original: string, value: unknown): string =>
  `${JSON.stringify(value, null, /^[ \t]+/m.exec(original)?.[0] ?? 2)}\n`;
