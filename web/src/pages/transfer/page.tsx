import type { ReactNode } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { Bookmarklet } from "../../capture/bookmarklet.tsx";
import { Choice, Form } from "../../components/form.tsx";
import { Usage } from "../../components/usage.tsx";
import { download } from "../../download.ts";
import { Outcome } from "./outcome.tsx";
import type { FileImports } from "./use-file-imports.ts";

const FORMATS = ["jsonl", "json", "csv", "html"] as const;

const ExportForm = () => {
  const { api } = useLoggedIn();
  const save = async (choice: string) => {
    const format = FORMATS.find((known) => known === choice);
    const file = await (await api.v1.export.$get({ query: { format } })).blob();
    download(file, `tagger.${format}`);
  };
  return (
    <Form action="Download" onSubmit={(field) => save(field("format"))}>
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

const Import = ({ imports, start }: FileImports) => (
  <section className="card panel">
    <h2>Import</h2>
    <label className="drop-zone">
      <strong>Drop a file here, or choose one</strong>
      <span className="hint">
        Your browser's bookmarks, another service's export, CSV, JSON or a list of addresses
      </span>
      <input
        type="file"
        multiple
        className="visually-hidden"
        onChange={({ target }) => {
          for (const file of target.files ?? []) start(file);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </label>
    {imports.map((one) => (
      <Outcome key={one.id} fileImport={one} start={start} />
    ))}
  </section>
);

const TransferPage = (files: FileImports): ReactNode => {
  const { library } = useLoggedIn();
  return (
    <div className="page">
      <h1>Import & export</h1>
      {library.canWrite && <Import {...files} />}
      <section className="card panel">
        <h2>Export</h2>
        <p className="hint">
          Everything in <bdi>{library.name}</bdi>, with its tags and dates.
        </p>
        <Usage />
        <ExportForm />
      </section>
      <Bookmarklet />
    </div>
  );
};

export default TransferPage;
