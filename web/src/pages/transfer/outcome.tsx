import type { ReactNode } from "react";
import type { ImportHints, ImportReport } from "../../api/upload.ts";
import { Choice, Field, Form } from "../../components/form.tsx";
import { Link } from "../../components/link.tsx";
import { ErrorText } from "../../components/states.tsx";
import { countOf, formatNumber } from "../../format.ts";
import type { FileImport } from "./use-file-imports.ts";

const FORMAT_NAMES: Record<ImportReport["format"], string> = {
  jsonl: "JSON Lines",
  json: "JSON",
  csv: "CSV",
  html: "bookmark HTML",
  xbel: "XBEL",
  urls: "a list of addresses",
};

/** The server's advice names query parameters. These rewrite it to point at this page's fields. */
const REWORDINGS: [RegExp, string][] = [
  [/, as in charset=\S+\./, " below."],
  [/Add dates=dmy or dates=mdy\./, "Choose one below."],
  [/ With curl,.*/, ""],
  [/which `is:duplicate` finds/, "which you can merge under Duplicates"],
  [/ If each word is a tag,.*/, ""],
  [/^the message must/, "the text must"],
];

const reworded = (text: string) =>
  REWORDINGS.reduce((result, [advice, ours]) => result.replace(advice, ours), text);

const Report = ({ name, report }: { name: string; report: ImportReport }) => (
  <div className="notice" role="status">
    <p>
      <strong>
        Imported {countOf(report.imported, "item")} from <bdi>{name}</bdi>.
      </strong>{" "}
      Read as {FORMAT_NAMES[report.format]}.{" "}
      {report.duplicates > 0 && `${formatNumber(report.duplicates)} already there. `}
      {report.rejected > 0 && `${countOf(report.rejected, "row")} left out. `}
      {report.ignoredFields && `Not read: ${report.ignoredFields.join(", ")}. `}
      <Link to={{}}>Open the library</Link>
    </p>
    {report.warnings?.map((warning) => (
      <p key={warning}>
        <strong>Note:</strong> {reworded(warning)}
      </p>
    ))}
    {report.problems.length > 0 && (
      <ul>
        {report.problems.map(({ row, message }) => (
          <li key={row}>
            Row {row}: {reworded(message)}
          </li>
        ))}
      </ul>
    )}
  </div>
);

type Props = { fileImport: FileImport; start: (file: File, hints: ImportHints) => void };

/** Shows a field for each import setting that the server's error or warning mentions. */
const Hints = ({ fileImport: { error, question, file, hints }, start }: Props) => {
  const said = [error?.message, question].join();
  const named = ["charset", "dates", "tagSeparator"].filter((name) => said.includes(`${name}=`));
  if (named.length === 0) return null;
  return (
    <Form
      action={question ? "Import" : "Try again"}
      onSubmit={async (field) =>
        start(file, { ...hints, ...Object.fromEntries(named.map((name) => [name, field(name)])) })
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

/** Shows one file's progress, question, error or report. */
export const Outcome = (props: Props): ReactNode => {
  const { file, progress, report, error } = props.fileImport;
  if (report) return <Report name={file.name} report={report} />;
  if (error || props.fileImport.question) {
    return (
      <>
        <ErrorText error={error && new Error(`${file.name}: ${reworded(error.message)}`)} />
        <Hints {...props} />
      </>
    );
  }
  const stage = progress === undefined ? "Next:" : progress < 1 ? "Sending" : "Storing";
  return (
    <label className="field">
      {stage} {file.name}…
      <progress value={progress === 1 ? undefined : (progress ?? 0)} />
    </label>
  );
};
