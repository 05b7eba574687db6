import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { ImportReport } from "../api/session.ts";
import { Choice, Field, Form } from "../components/form.tsx";
import { Link } from "../components/link.tsx";
import { ErrorText } from "../components/states.tsx";
import { countOf, formatNumber } from "../format.ts";
import type { FileImport } from "./use-file-import.ts";

const FORMATS = ["jsonl", "json", "csv"] as const;

const Report = ({ report }: { report: ImportReport }) => (
  <div className="notice" role="status">
    <p>
      <strong>Imported {countOf(report.imported, "content")}.</strong>{" "}
      {report.duplicates > 0 && `${formatNumber(report.duplicates)} already there. `}
      {report.rejected > 0 && `${countOf(report.rejected, "row")} left out. `}
      {report.ignoredFields && `Not read: ${report.ignoredFields.join(", ")}. `}
      <Link to={{}}>Open the library</Link>
    </p>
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

/** Offered when the server says that the file alone doesn't settle something. */
const Hints = ({ error, file, start }: FileImport) =>
  file &&
  /charset=|dates=/.test(error?.message ?? "") && (
    <Form
      action="Try again"
      onSubmit={async (field) => start(file, { charset: field("charset"), dates: field("dates") })}
    >
      <div className="fields">
        <Field label="Encoding" name="charset" placeholder="Automatic" required={false} />
        <Choice
          label="Dates"
          name="dates"
          options={{ "": "Automatic", dmy: "Day first", mdy: "Month first" }}
        />
      </div>
    </Form>
  );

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
        {" "}
        <Choice
          label="Format"
          name="format"
          options={{ jsonl: "JSON Lines", json: "JSON", csv: "CSV, for spreadsheets" }}
        />
      </div>
    </Form>
  );
};

export const TransferPage = ({ fileImport }: { fileImport: FileImport }): ReactNode => {
  const { start, file, progress, report, error } = fileImport;
  return (
    <div className="page">
      <h1>Import & export</h1>
      <section className="card panel">
        <h2>Import</h2>
        <label className="drop-zone">
          <strong>Drop a file here, or choose one</strong>
          <span className="hint">Browser bookmarks, Pinboard, Pocket, Raindrop, CSV or JSON</span>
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
      <section className="card panel">
        <h2>Export</h2>
        <p className="hint">Everything you have, with its tags and dates.</p>
        <ExportForm />
      </section>
    </div>
  );
};
