import { type ReactNode, useState } from "react";
import { useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Field } from "../../components/form.tsx";
import { goTo } from "../../location.ts";
import type { Group } from "./groups.ts";

export const Settings = ({ group: { id, name, links } }: { group: Group }): ReactNode => {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = () => setDialog(undefined);
  const rename = useWrite((api, to: string) =>
    api.v1.groups[":id"].$patch({ param: { id }, json: { name: to } }),
  );
  const remove = useWrite(async (api, typed: string) => {
    if (typed.trim().normalize() !== name.trim().normalize())
      throw new Error("That is not the group's name.");
    await api.v1.groups[":id"].$delete({ param: { id } });
    goTo({ view: "groups", library: "" });
  });

  return (
    <div className="buttons">
      {links.renameGroup && (
        <button type="button" onClick={() => setDialog("rename")}>
          Rename group…
        </button>
      )}
      {links.deleteGroup && (
        <button type="button" className="danger" onClick={() => setDialog("delete")}>
          Delete group…
        </button>
      )}
      {dialog === "rename" && (
        <FormDialog
          title={`Rename “${name}”`}
          action="Rename"
          onSubmit={(field) => rename.mutateAsync(field("name"))}
          onClose={close}
        >
          <Field label="New name" name="name" autoComplete="off" defaultValue={name} />
        </FormDialog>
      )}
      {dialog === "delete" && (
        <FormDialog
          title={`Delete “${name}”?`}
          action="Delete"
          isDangerous
          onSubmit={(field) => remove.mutateAsync(field("name"))}
          onClose={close}
        >
          <p>Its whole library is deleted too, for every member. This can't be undone.</p>
          <Field label="Type the group's name" name="name" autoComplete="off" />
        </FormDialog>
      )}
    </div>
  );
};
