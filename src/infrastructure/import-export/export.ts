import { stringify } from "csv-stringify/sync";
import type { StoredContent } from "../../domain/contents/content.ts";
import { jsonArray } from "../contents/json-array.ts";
import { writeBookmarks } from "./bookmark-writer.ts";
import { escapeFormula, joinTags } from "./csv-cells.ts";

export type ExportFormat = "jsonl" | "json" | "csv" | "html";

type Writer = (batches: AsyncIterable<StoredContent[]>) => AsyncGenerator<string, void>;

// The fields are listed here, so that a change to the entity can't change the file format. Every
// later release must be able to read these files.
const record = ({ id, value: { message, tags, createdAt, updatedAt } }: StoredContent) => ({
  id,
  message,
  tags,
  createdAt,
  updatedAt,
});

const writeJsonLines: Writer = async function* (batches) {
  for await (const batch of batches) {
    yield batch.map((content) => `${JSON.stringify(record(content))}\n`).join("");
  }
};

// The byte-order mark tells spreadsheets that this is UTF-8. Rows end in LF, which tells the
// importer that a CR inside a message is the user's own.
const writeCsv: Writer = async function* (batches) {
  let header = "\uFEFFid,message,tags,createdAt,updatedAt\n";
  for await (const batch of batches) {
    const rows = batch.map(({ id, value: { message, tags, createdAt, updatedAt } }) => [
      id,
      escapeFormula(message),
      escapeFormula(joinTags(tags)),
      createdAt,
      updatedAt,
    ]);
    yield header + stringify(rows, { quoted: true });
    header = "";
  }
  if (header) yield header;
};

export const exportFormats: Record<ExportFormat, { mediaType: string; write: Writer }> = {
  jsonl: { mediaType: "application/x-ndjson", write: writeJsonLines },
  json: { mediaType: "application/json", write: (batches) => jsonArray(batches, record) },
  csv: { mediaType: "text/csv; charset=utf-8", write: writeCsv },
  html: { mediaType: "text/html; charset=utf-8", write: writeBookmarks },
};
