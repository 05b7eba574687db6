import { type ReactNode, useState } from "react";
import type { Answer, Api } from "../../api/answer.ts";
import { useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Choice, Field, type FieldReader } from "../../components/form.tsx";
import { expiryOf, LIFETIMES } from "./lifetimes.ts";
import { Preview, usePreviewedContents } from "./preview.tsx";

export type Share = Answer<Api["v1"]["shares"]["$get"]>["items"][number];

export const editActionOf = ({ state }: Share): string =>
  state === "suspended" ? "Resume" : "Edit";

export const EditDialog = ({
  share,
  onClose,
}: {
  share: Share;
  onClose: () => void;
}): ReactNode => {
  const [q, setQ] = useState(share.q);
  const matches = usePreviewedContents(q, share.loose);
  const isSuspended = share.state === "suspended";
  const save = useWrite((api, field: FieldReader) =>
    api.v1.shares[":id"].$patch({
      param: { id: share.id },
      json: {
        title: field("title"),
        // An unchanged query is not sent, since a tag in it may have been renamed meanwhile.
        q: q === share.q ? undefined : q,
        expiresAt: field("lifetime") ? expiryOf(field("lifetime")) : undefined,
        state: isSuspended ? "active" : undefined,
      },
    }),
  );
  return (
    <FormDialog
      title={`${editActionOf(share)} “${share.title}”`}
      className="share"
      action={isSuspended ? "Resume" : "Save"}
      onSubmit={save.mutateAsync}
      onClose={onClose}
    >
      <p>
        {isSuspended
          ? "Its link will work again for everyone who has it. If you don't know this share, revoke it instead."
          : "Its link stays the same, for everyone who has it."}
      </p>
      <div className="fields">
        <Field label="Title" name="title" autoComplete="off" defaultValue={share.title} />
        <Choice label="Expires" name="lifetime" options={{ "": "As before", ...LIFETIMES }} />
      </div>
      <Field
        label="Search"
        autoComplete="off"
        value={q}
        onChange={({ target }) => setQ(target.value)}
      />
      <Preview matches={matches} />
    </FormDialog>
  );
};
