import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { Dialog } from "../../components/dialog.tsx";
import { Choice, Field, Form } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { ListEnd } from "../../components/states.tsx";
import { countOf, inDays } from "../../format.ts";
import "./shares.css";

const lifetimes = { never: "Never", "7d": "In a week", "30d": "In 30 days", "365d": "In a year" };

const ShareDialog = ({ q, onClose }: { q: string; onClose: () => void }): ReactNode => {
  const { library } = useLoggedIn();
  // Asks with the very query that is stored, so the preview can't differ from the share.
  const matches = usePaged(["share preview", q], (api, { cursor }) =>
    bodyOf(api.v1.contents.$get({ query: { q, cursor, limit: "20", count: "true" } })),
  );
  const create = useWrite((api, field: (name: string) => string) => {
    const json = {
      title: field("title"),
      q,
      expiresAt: inDays(Number.parseInt(field("days"), 10)),
    };
    return bodyOf(api.v1.shares.$post({ json }));
  });

  return (
    <Dialog title="Share this search" className="share" onClose={onClose}>
      {(close) =>
        create.data ? (
          <Form key="link" action="Done" onSubmit={async () => close()}>
            <Secret
              label="Copy this link now. It won't be shown again."
              value={new URL(create.data.url, location.href).href}
              autoFocus
            />
          </Form>
        ) : (
          <div className="form">
            <p>
              Anyone with the link can read what matches <code>{q}</code> in{" "}
              <bdi>{library.name}</bdi>, now and later, with all its tags.
            </p>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard */}
            <section className="share-preview" aria-label="What will be public" tabIndex={0}>
              {matches.data && <strong>{countOf(matches.data.total ?? 0, "content")} now</strong>}
              <ul className="rows">
                {matches.data?.items.map(({ id, message, tags }) => (
                  <li key={id}>
                    <span dir="auto">
                      {message}
                      <small>{tags.join(" · ")}</small>
                    </span>
                  </li>
                ))}
              </ul>
              <ListEnd list={matches} empty="Nothing matches yet." />
            </section>
            {matches.data && (
              <Form action="Create link" onSubmit={create.mutateAsync} onCancel={close}>
                <div className="fields">
                  <Field label="Title" name="title" autoComplete="off" />
                  <Choice label="Expires" name="days" options={lifetimes} />
                </div>
              </Form>
            )}
            {!matches.data && (
              <button type="button" onClick={close}>
                Cancel
              </button>
            )}
          </div>
        )
      }
    </Dialog>
  );
};

export default ShareDialog;
