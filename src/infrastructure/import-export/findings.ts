import type { CopyCounts, ImportCounts } from "../../domain/contents/incoming.ts";
import type { ImportReport } from "../../domain/import-export/importer.ts";
import type { Row } from "./readers/row.ts";

const MAX_PROBLEMS = 1000;
const MAX_IGNORED_FIELDS = 100;
const MAX_WARNINGS = 50;
const ROWS_SHOWN = 10;

/** Collects the report's problems, warnings and ignored fields, in bounded memory. */
export type Findings = {
  see: (row: Row) => void;
  reject: (problem: ImportReport["problems"][number]) => void;
  report: (counts: ImportCounts) => Omit<ImportReport, "format">;
};

const SPACED_TAGS_WARNING =
  "The tags look separated by spaces, but were split at commas. If each word is a tag, import the " +
  "file with tagSeparator=space instead.";

const COPY_WARNINGS: Record<keyof CopyCounts, string> = {
  completed:
    "Duplicates that you had with less text, fewer tags or a later date, and that are completed",
  leftAsEdited: "Duplicates that are different in the file, but stay as you edited them",
  superseded:
    "Further copies of completed ones, with nothing of their own, that are now in the trash",
  sameLink: "Bookmarks whose link you have with other text or tags too, which `is:duplicate` finds",
};

const copyWarnings = (counts: Record<string, number | undefined>): string[] =>
  Object.entries(COPY_WARNINGS).flatMap(([name, text]) =>
    counts[name] ? `${text}: ${counts[name]}.` : [],
  );

export const createFindings = (): Findings => {
  const problems: ImportReport["problems"] = [];
  const ignored = new Set<string>();
  const warned = new Map<string, { rows: number[]; count: number }>();
  const tagLists = { withComma: false, withSpace: false };
  let rejected = 0;

  return {
    see({ row, ignored: names = [], warnings = [], tagList }) {
      for (const name of names) {
        if (ignored.size < MAX_IGNORED_FIELDS) ignored.add(name.slice(0, 100).toWellFormed());
      }
      for (const warning of new Set(warnings)) {
        const seen = warned.get(warning) ?? { rows: [], count: 0 };
        if (++seen.count <= ROWS_SHOWN) seen.rows.push(row);
        if (warned.size < MAX_WARNINGS) warned.set(warning, seen);
      }
      if (tagList === undefined) return;
      tagLists.withComma ||= tagList.includes(",");
      tagLists.withSpace ||= /\S\s+\S/.test(tagList);
    },

    reject(problem) {
      if (++rejected <= MAX_PROBLEMS) problems.push(problem);
    },

    report(counts) {
      const warnings = [
        ...(tagLists.withSpace && !tagLists.withComma ? [SPACED_TAGS_WARNING] : []),
        ...[...warned].map(([warning, { rows, count }]) => {
          const more = count > rows.length ? ` and ${count - rows.length} more` : "";
          return `${count > 1 ? "Rows" : "Row"} ${rows.join(", ")}${more}: ${warning}`;
        }),
        ...copyWarnings(counts),
      ];
      return {
        imported: counts.imported,
        duplicates: counts.duplicates,
        rejected,
        problems,
        ignoredFields: ignored.size > 0 ? [...ignored] : undefined,
        warnings: warnings.length > 0 ? warnings : undefined,
      };
    },
  };
};
