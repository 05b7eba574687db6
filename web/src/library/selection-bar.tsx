import { type ReactNode, useState } from "react";
import { FormDialog } from "../components/dialog.tsx";
import { useErrorToast } from "../components/toasts.tsx";
import { useKey } from "../components/use-key.ts";
import { MoveDialog, useMoveTargets } from "../features/groups/move-dialog.tsx";
import { countOf, formatNumber } from "../format.ts";
import { focusResults } from "./card-focus.ts";
import { archiveMarkingFor, type Marking, readMarkingFor } from "./markings.ts";
import { RetagDialog } from "./retag-dialog.tsx";
import type { Actions } from "./use-actions.ts";
import type { Selection } from "./use-selection.ts";

type Props = { selection: Selection; actions: Actions };

export const SelectionBar = ({ selection, actions }: Props): ReactNode => {
  const { count, total, isAll, listed } = selection;
  const [dialog, setDialog] = useState<"retag" | "move" | "delete">();
  const close = () => setDialog(undefined);
  const showError = useErrorToast();
  const targets = useMoveTargets();

  const clear = () => {
    if (document.activeElement?.closest(".selection")) focusResults();
    selection.clear();
  };
  const remove = async () => {
    actions.remove(await selection.read());
    clear();
  };
  const mark = async (marking: Marking) => {
    actions.mark(await selection.read(), marking);
    clear();
  };
  useKey("Escape", clear);

  return (
    <>
      {count > 0 && (
        <section className="card selection" aria-label="Selection">
          <div>
            <strong>{formatNumber(count)} selected</strong>
            {count < total && (
              <button type="button" className="quiet" onClick={selection.selectAll}>
                Select all {formatNumber(total)}
              </button>
            )}
            <button type="button" className="quiet" onClick={clear}>
              Clear
            </button>
          </div>
          <button type="button" onClick={() => setDialog("retag")}>
            Tag…
          </button>
          {[readMarkingFor(listed), archiveMarkingFor(listed)].map((marking) => (
            <button
              key={marking.label}
              type="button"
              onClick={() => mark(marking).catch(showError)}
            >
              {marking.label}
            </button>
          ))}
          {targets.length > 0 && (
            <button type="button" onClick={() => setDialog("move")}>
              Move to…
            </button>
          )}
          <button
            type="button"
            className="danger"
            onClick={isAll ? () => setDialog("delete") : remove}
          >
            Delete
          </button>
        </section>
      )}
      {dialog === "retag" && <RetagDialog selection={selection} onClose={close} />}
      {dialog === "move" && <MoveDialog selection={selection} targets={targets} onClose={close} />}
      {dialog === "delete" && (
        <FormDialog
          title={`Delete ${countOf(count, "item")}?`}
          action="Delete"
          isDangerous
          onSubmit={remove}
          onClose={close}
        >
          <p>This includes those that you haven't scrolled to.</p>
        </FormDialog>
      )}
    </>
  );
};
