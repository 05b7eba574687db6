import { type ReactNode, useState } from "react";
import { useWrite } from "../api/queries.ts";
import { readTagTerms } from "../api/tags.ts";
import { FormDialog } from "../components/dialog.tsx";
import { Field } from "../components/form.tsx";
import { IconButton } from "../components/icon-button.tsx";
import { useToast } from "../components/toasts.tsx";
import { type Filter, joined } from "../search/filter.ts";

export const PinButton = ({ filter: { tag, q, order } }: { filter: Filter }): ReactNode => {
  const [isNaming, setNaming] = useState(false);
  const toast = useToast();
  const pin = useWrite(async (api, name: string) => {
    const json = { name, q: joined(await readTagTerms(api, tag), q), order, loose: true };
    await api.v1.searches.$post({ json });
    toast({ text: `Pinned “${name}” above the tags.` });
  });
  return (
    <>
      <IconButton icon="pin" title="Pin this search" onClick={() => setNaming(true)}>
        Pin
      </IconButton>
      {isNaming && (
        <FormDialog
          title="Pin this search"
          action="Pin"
          onSubmit={(field) => pin.mutateAsync(field("name"))}
          onClose={() => setNaming(false)}
        >
          <Field
            label="Name"
            name="name"
            autoComplete="off"
            defaultValue={[...tag, q].join(" ").trim()}
            onFocus={({ target }) => target.select()}
          />
        </FormDialog>
      )}
    </>
  );
};
