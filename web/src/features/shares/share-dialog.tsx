import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import { Dialog } from "../../components/dialog.tsx";
import { Choice, Field, type FieldReader, Form } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { expiryOf, LIFETIMES } from "./lifetimes.ts";
import { Preview, usePreviewedContents } from "./preview.tsx";

export const ShareDialog = ({ q, onClose }: { q: string; onClose: () => void }): ReactNode => {
  const { library } = useLoggedIn();
  const matches = usePreviewedContents(q, true);
  const create = useWrite((api, field: FieldReader) => {
    const json = { title: field("title"), q, loose: true, expiresAt: expiryOf(field("lifetime")) };
    return bodyOf(api.v1.shares.$post({ json }));
  });

  return (
    <Dialog
      title="Share this search"
      className="share"
      holdsSecret={create.isSuccess}
      onClose={onClose}
    >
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
            <Preview matches={matches} />
            {matches.data && (
              <Form action="Create link" onSubmit={create.mutateAsync} onCancel={close}>
                <div className="fields">
                  <Field label="Title" name="title" autoComplete="off" />
                  <Choice label="Expires" name="lifetime" options={LIFETIMES} />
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
