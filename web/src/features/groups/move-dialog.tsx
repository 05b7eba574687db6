import type { ReactNode } from "react";
import { changeAll } from "../../api/contents.ts";
import { useLoggedIn } from "../../api/context.ts";
import { OWN_LIBRARY } from "../../api/library.ts";
import { useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Choice } from "../../components/form.tsx";
import { useToast } from "../../components/toasts.tsx";
import { countOf } from "../../format.ts";
import type { Selection } from "../../library/use-selection.ts";
import { canWriteAs, useGroups } from "./groups.ts";

type Target = { id: string; name: string };

/** The other libraries that the user may write to. */
export const useMoveTargets = (): Target[] => {
  const { library } = useLoggedIn();
  const writable = useGroups().data?.filter(({ role }) => canWriteAs(role)) ?? [];
  return [OWN_LIBRARY, ...writable].filter(({ id }) => id !== library.id);
};

type Props = { selection: Selection; targets: Target[]; onClose: () => void };

export const MoveDialog = ({ selection, targets, onClose }: Props): ReactNode => {
  const toast = useToast();
  const names = Object.fromEntries(targets.map(({ id, name }) => [id || "me", name]));
  const move = useWrite(async (api, moveTo: string) => {
    const moved = await changeAll(api, await selection.read(), { moveTo });
    toast({ text: `Moved ${countOf(moved, "item")} to ${names[moveTo]}.` });
  });
  return (
    <FormDialog
      title={`Move ${countOf(selection.count, "item")}`}
      action="Move"
      onSubmit={(field) => move.mutateAsync(field("library")).then(selection.clear)}
      onClose={onClose}
    >
      <Choice label="Move to" name="library" options={names} />
      <p className="hint">
        They leave this library with their tags, notes and dates. The other library's members can
        then read them, and its shares may show them.
      </p>
    </FormDialog>
  );
};
