import { Readable } from "node:stream";
import { opening } from "#kit/runtime";
import { readUpload } from "../../../src/infrastructure/import-export/read-upload.ts";

/**
 * Reads a file without a service. Each of `items` is `[message, ...tags]` or a rejection, `dates`
 * has each accepted row's dates, and `notes` has the ignored fields and the warnings.
 */
export const read = (file, options = {}) =>
  opening(async (closers) => {
    const upload = { body: Readable.from([Buffer.from(file)]), contentType: "", declaredSize: 0 };
    const { format, rows } = await readUpload(upload, { dryRun: false, ...options }, 16, closers);
    const [items, dates, notes]: [unknown[], string[][], string[]] = [[], [], []];
    for await (const row of rows((row) =>
      notes.push(...(row.ignored ?? []), ...(row.warnings ?? [])),
    )) {
      if (!row.ok) {
        items.push(row.error);
        continue;
      }
      const { message, tags, createdAt, updatedAt } = row.value.content.value;
      items.push([message, ...tags]);
      dates.push(row.value.isDated ? [createdAt, updatedAt] : []);
    }
    await closers.close();
    return { format, items, dates, notes };
  });
