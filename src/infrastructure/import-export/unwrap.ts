import { PassThrough, pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Busboy } from "@fastify/busboy";
import type { Closers } from "#kit/runtime";
import type { Upload } from "../../domain/import-export/importer.ts";
import { cutShort, Refusal, unreadable } from "./refusal.ts";
import { checkSize, type Spool, spool } from "./spool.ts";
import { workbookRefusal } from "./zip.ts";

/** Passes a stream on, and turns any failure of it into this refusal, unless it is one already. */
async function* refusingWith(
  refusal: Refusal,
  open: () => AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  try {
    yield* open();
  } catch (error) {
    throw error instanceof Refusal ? error : refusal;
  }
}

const fileInForm = (form: Spool, contentType: string): Readable => {
  const content = new PassThrough();
  const parser = new Busboy({ headers: { "content-type": contentType }, limits: { files: 1 } });
  parser.on("file", (_name, file) => {
    file.on("error", (error) => content.destroy(error)).pipe(content, { end: false });
  });
  parser.on("filesLimit", () => content.destroy(unreadable("Send one file at a time.")));
  parser.on("finish", () => content.end());
  parser.on("error", (error: Error) => content.destroy(error));
  const source = Readable.from(form.chunks()).on("error", (error) => content.destroy(error));
  content.on("close", () => source.destroy());
  source.pipe(parser);
  return content;
};

const startsWith = ({ head }: Spool, magic: string): boolean =>
  head.toString("latin1", 0, magic.length) === magic;

export const isZip = (file: Spool): boolean =>
  startsWith(file, "PK\x03\x04") || startsWith(file, "PK\x05\x06");

const charsetIn = (headers: string): string | undefined =>
  /^content-type:.*;\s*charset="?([^\s";]+)/im.exec(headers)?.[1];

/**
 * Writes the whole upload to disk first, so that a slow sender holds no database connection.
 * Returns the file without any multipart form or gzip around it, and the charset that its
 * Content-Type names.
 */
export const receiveFile = async (
  { body, contentType, declaredSize }: Upload,
  limitMiB: number,
  closers: Closers,
): Promise<{ file: Spool; label: string | undefined }> => {
  checkSize(declaredSize, limitMiB);
  const spoolOrRefuse = (refusal: Refusal, open: () => AsyncIterable<Uint8Array>) =>
    spool(refusingWith(refusal, open), limitMiB, closers);

  const gunzipIfNeeded = (packed: Spool) =>
    startsWith(packed, "\x1f\x8b")
      ? spoolOrRefuse(unreadable("Its gzip data is damaged or cut short."), () =>
          // A failure reaches the reader through the stream itself.
          pipeline(packed.chunks(), createGunzip(), () => {}),
        )
      : packed;

  const sent = await gunzipIfNeeded(
    await spoolOrRefuse(unreadable("The upload broke off. Send it again."), () => body),
  );
  const head = String(sent.head);
  const isForm = /^multipart\/form-data/i.test(contentType) && /^\s*--/.test(head);
  const file = await gunzipIfNeeded(
    isForm
      ? await spoolOrRefuse(cutShort("inside the multipart form"), () =>
          fileInForm(sent, contentType),
        )
      : sent,
  );
  const partHeaders = isForm && /; *filename.*?\r\n\r\n/is.exec(head)?.[0];

  if (file.head.length === 0) {
    throw unreadable("It is empty. With curl, send it as --data-binary @FILE or -F file=@FILE.");
  }
  // The first bytes of the old binary Office formats, such as .xls.
  if (startsWith(file, "\xd0\xcf\x11\xe0")) throw workbookRefusal();
  return { file, label: charsetIn(`${partHeaders || ""}\nContent-Type: ${contentType}`) };
};
