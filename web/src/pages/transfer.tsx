import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { ImportReport } from "../api/upload.ts";
import { Bookmarklet } from "../capture/bookmarklet.tsx";
import { Choice, Field, Form } from "../components/form.tsx";
import { Link } from "../components/link.tsx";
import { ErrorText } from "../components/states.tsx";
import { countOf, formatNumber } from "../format.ts";
import type { FileImport } from "./use-file-import.ts";

const FORMATS = ["jsonl", "json", "csv", "html"] as const;

const FORMAT_NAMES: Record<ImportReport["format"], string> = {
  jsonl: "JSON Lines",
  json: "JSON",
  csv: "CSV",
  html: "bookmark HTML",
  xbel: "XBEL",
  urls: "a list of addresses",
};

const Report = ({ report }: { report: ImportReport }) => (
  <div className="notice" role="status">
    <p>
      <strong>Imported {countOf(report.imported, "content")}.</strong> Read as{" "}
      {FORMAT_NAMES[report.format]}.{" "}
      {report.duplicates > 0 && `${formatNumber(report.duplicates)} already there. `}
      {report.rejected > 0 && `${countOf(report.rejected, "row")} left out. `}
      {report.ignoredFields && `Not read: ${report.ignoredFields.join(", ")}. `}
      <Link to={{}}>Open the library</Link>
    </p>
    {report.warnings?.map((warning) => (
      <p key={warning}>
        <strong>Note:</strong> {warning}
      </p>
    ))}
    {report.problems.length > 0 && (
      <ul>
        {report.problems.map(({ row, message }) => (
          <li key={row}>
            Row {row}: {message}
          </li>
        ))}
      </ul>
    )}
  </div>
);

/** Offers each setting that a refusal or a warning names. */
const Hints = ({ error, report, question, file, start }: FileImport) => {
  const said = [error?.message, question, ...(report?.warnings ?? [])].join();
  const named = ["charset", "dates", "tagSeparator"].filter((name) => said.includes(`${name}=`));
  if (!file || named.length === 0) return null;
  return (
    <Form
      action={question ? "Import" : "Try again"}
      onSubmit={async (field) =>
        start(file, Object.fromEntries(named.map((name) => [name, field(name)])))
      }
    >
      {question && <p>Nothing is stored yet. The tags in {file.name} look separated by spaces.</p>}
      <div className="fields">
        {named.includes("charset") && (
          <Field label="Encoding" name="charset" placeholder="Automatic" required={false} />
        )}
        {named.includes("dates") && (
          <Choice
            label="Dates"
            name="dates"
            options={{ "": "Automatic", dmy: "Day first", mdy: "Month first" }}
          />
        )}
        {named.includes("tagSeparator") && (
          <Choice
            label="Split tags at"
            name="tagSeparator"
            options={{ space: "Spaces", comma: "Commas only" }}
          />
        )}
      </div>
    </Form>
  );
};

const ExportForm = () => {
  const { api } = useLoggedIn();
  const download = async (choice: string) => {
    const format = FORMATS.find((known) => known === choice);
    const file = await (await api.v1.export.$get({ query: { format } })).blob();
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: `tagger.${format}` }).click();
    URL.revokeObjectURL(href);
  };
  return (
    <Form action="Download" onSubmit={(field) => download(field("format"))}>
      <div className="fields">
        <Choice
          label="Format"
          name="format"
          options={{
            jsonl: "JSON Lines",
            json: "JSON",
            csv: "CSV, for spreadsheets",
            html: "Bookmarks, for a browser (links only)",
          }}
        />
      </div>
    </Form>
  );
};

const Import = (fileImport: FileImport) => {
  const { start, file, progress, report, error } = fileImport;
  return (
    <section className="card panel">
      <h2>Import</h2>
      <label className="drop-zone">
        <strong>Drop a file here, or choose one</strong>
        <span className="hint">
          Your browser's bookmarks, another service's export, CSV, JSON or a list of addresses
        </span>
        <input
          type="file"
          className="unseen"
          onChange={({ target }) => {
            if (target.files?.[0]) start(target.files[0]);
            // So that the same file can be chosen again.
            target.value = "";
          }}
        />
      </label>
      {progress !== undefined && (
        <label className="field">
          {progress < 1 ? "Sending" : "Storing"} {file?.name}…
          <progress value={progress < 1 ? progress : undefined} />
        </label>
      )}
      {report && <Report report={report} />}
      <ErrorText error={error} />
      <Hints {...fileImport} />
    </section>
  );
};

export const TransferPage = ({ fileImport }: { fileImport: FileImport }): ReactNode => {
  const { library } = useLoggedIn();
  return (
    <div className="page">
      <h1>Import & export</h1>
      {library.canWrite && <Import {...fileImport} />}
      <section className="card panel">
        <h2>Export</h2>
        <p className="hint">
          Everything in <bdi>{library.name}</bdi>, with its tags and dates.
        </p>
        <ExportForm />
      </section>
      <Bookmarklet />
    </div>
  );
};
