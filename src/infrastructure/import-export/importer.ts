import pLimit from "p-limit";
import type { UserId } from "../../domain/accounts/user.ts";
import type { ContentRepository } from "../../domain/contents/content-repository.ts";
import type { Incoming } from "../../domain/contents/incoming.ts";
import type {
  DateOrder,
  Importer,
  ImportOptions,
  ImportReport,
} from "../../domain/import-export/importer.ts";
import { now } from "../../domain/instant.ts";
import { err, ok } from "../../domain/result.ts";
import { opening } from "../closers.ts";
import { decodeFile, type Text } from "./charset.ts";
import { checkRow, dateOrderIn } from "./check-row.ts";
import { rowsOf } from "./formats.ts";
import { Refusal } from "./refusal.ts";
import { receiveFile } from "./unwrap.ts";

/** Uploads wait on disk. Only so many at a time are parsed and hold a connection. */
const MAX_RUNNING = 2;
const MAX_UPLOADS = 64;
const MAX_UPLOADS_PER_USER = 16;
const MAX_PROBLEMS = 1000;
const MAX_IGNORED_FIELDS = 20;

type Findings = Pick<ImportReport, "rejected" | "problems"> & { ignored: Set<string> };

/** The good rows. What is found about the others goes into `findings`. */
async function* goodRows(
  text: Text,
  { format, dates }: ImportOptions,
  findings: Findings,
): AsyncGenerator<Incoming, void> {
  let order: Promise<DateOrder | undefined> | undefined = dates && Promise.resolve(dates);
  const dateOrder = () => {
    order ??= dateOrderIn(rowsOf(text, format));
    return order;
  };
  const context = { startedAt: now(), dateOrder };

  for await (const row of rowsOf(text, format)) {
    for (const name of row.ignored ?? []) {
      if (findings.ignored.size < MAX_IGNORED_FIELDS) findings.ignored.add(name.slice(0, 100));
    }
    const checked = await checkRow(row, context);
    if (checked.ok) yield checked.value;
    else if (++findings.rejected <= MAX_PROBLEMS) {
      findings.problems.push({ row: row.row, message: checked.error });
    }
  }
}

export const createImporter = (contents: ContentRepository, limitMiB: number): Importer => {
  const inTurn = pLimit(MAX_RUNNING);
  const uploaders: UserId[] = [];

  const receiveAndStore: Importer["run"] = (user, upload, options, confirm) =>
    opening(async (closers) => {
      const { file, label } = await receiveFile(upload, limitMiB, closers);
      const text = await decodeFile(file, options.charset, label);
      const findings: Findings = { rejected: 0, problems: [], ignored: new Set() };
      const stored = await inTurn(() =>
        contents.addMissing(user, goodRows(text, options, findings), options.dryRun, confirm),
      );
      await closers.close();
      if (!stored.ok) return stored;
      const { ignored, ...faults } = findings;
      const ignoredFields = ignored.size > 0 ? [...ignored] : undefined;
      return ok({ ...stored.value, ...faults, ignoredFields });
    });

  return {
    async run(user, upload, options, confirm) {
      const own = uploaders.filter((uploader) => uploader === user).length;
      if (uploaders.length >= MAX_UPLOADS || own >= MAX_UPLOADS_PER_USER) {
        return err({ kind: "ImportsBusy" });
      }
      uploaders.push(user);
      try {
        return await receiveAndStore(user, upload, options, confirm);
      } catch (error) {
        if (error instanceof Refusal) return err(error.error);
        throw error;
      } finally {
        uploaders.splice(uploaders.indexOf(user), 1);
      }
    },
  };
};
