import pLimit from "p-limit";
import { err, ok } from "#kit/domain";
import { opening } from "#kit/runtime";
import type { OwnerId } from "../../domain/accounts/owner.ts";
import type { ContentRepository } from "../../domain/contents/content-repository.ts";
import type { Importer, ImportReport } from "../../domain/import-export/importer.ts";
import { createFindings } from "./findings.ts";
import { LOOKED_FOR } from "./formats.ts";
import { readUpload } from "./read-upload.ts";
import { Refusal, unreadable } from "./refusal.ts";

/** How many imports are parsed at once, each with a database connection. Others wait on disk. */
const MAX_RUNNING = 2;
const MAX_UPLOADS = 64;
const MAX_UPLOADS_PER_USER = 16;

const nothingUsable = ({ rejected, problems, ignoredFields }: Omit<ImportReport, "format">) => {
  const faults = problems.slice(0, 3).map(({ row, message }) => ` Row ${row}: ${message}.`);
  const fields = ignoredFields ? ` Its other fields are ${ignoredFields.join(", ")}.` : "";
  const what = rejected > 0 ? `None of its ${rejected} items can be used.` : "It has no items.";
  return unreadable(`${what}${faults.join("")}${fields} Looked for ${LOOKED_FOR}`);
};

export const createImporter = (contents: ContentRepository, limitMiB: number): Importer => {
  const limited = pLimit(MAX_RUNNING);
  const uploaders: OwnerId[] = [];

  const receiveAndStore: Importer["run"] = (owner, upload, options, confirm) =>
    opening(async (closers) => {
      const { format, rows } = await readUpload(upload, options, limitMiB, closers);
      const findings = createFindings();
      const goodRows = async function* () {
        for await (const row of rows(findings.see)) {
          if (row.ok) yield row.value;
          else findings.reject(row.error);
        }
      };
      const stored = await limited(() =>
        contents.addMissing(owner, goodRows(), options.dryRun, confirm),
      );
      await closers.close();
      if (!stored.ok) return stored;
      const report = findings.report(stored.value);
      if (report.imported + report.duplicates === 0) throw nothingUsable(report);
      return ok({ format, ...report });
    });

  return {
    async run(owner, upload, options, confirm) {
      const own = uploaders.filter((uploader) => uploader === owner).length;
      if (uploaders.length >= MAX_UPLOADS || own >= MAX_UPLOADS_PER_USER) {
        return err({ kind: "ImportsBusy" });
      }
      uploaders.push(owner);
      try {
        return await receiveAndStore(owner, upload, options, confirm);
      } catch (error) {
        if (error instanceof Refusal) return err(error.error);
        throw error;
      } finally {
        uploaders.splice(uploaders.indexOf(owner), 1);
      }
    },
  };
};
