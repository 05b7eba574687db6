import type { ReactNode } from "react";
import { useWrite } from "../../api/queries.ts";
import { Dialog, FormDialog } from "../../components/dialog.tsx";
import { Field, type FieldReader } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { formatTime } from "../../format.ts";
import { Access } from "./access.tsx";
import type { Action, ResetCode, User } from "./actions.ts";

type Props = { user: User; onClose: () => void };

// A username may hold characters that can't be typed, so a fixed word confirms a deletion.
const CONFIRMATION = "delete";

export const ConfirmAction = ({
  user,
  action,
  onCode,
  onClose,
}: Props & { action: Action; onCode: (code: ResetCode) => void }): ReactNode => {
  const write = useWrite(action.run);
  const isDeletion = action.id === "delete";
  const isRecovery = action.id === "recover";
  const submit = async (field: FieldReader) => {
    if (isDeletion && field("confirmation").trim().toLowerCase() !== CONFIRMATION) {
      throw new Error(`Nothing was deleted. Type “${CONFIRMATION}” to go ahead.`);
    }
    const code = await write.mutateAsync();
    if (code) onCode(code);
  };
  return (
    <FormDialog
      title={`${action.label}: ${user.username}`}
      action={isDeletion ? "Delete for good" : action.label}
      isDangerous={isDeletion || isRecovery}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>{action.consequence}</p>
      {isRecovery && <Access id={user.id} />}
      {isDeletion && (
        <Field label={`Type “${CONFIRMATION}” to confirm`} name="confirmation" autoComplete="off" />
      )}
    </FormDialog>
  );
};

export const ResetCodeDialog = ({
  user,
  code,
  expiresAt,
  onClose,
}: Props & ResetCode): ReactNode => (
  <Dialog title={`Reset code for ${user.username}`} holdsSecret onClose={onClose}>
    {(close) => (
      <div className="form">
        <Secret label="Copy this code now. It won't be shown again." value={code} />
        <p>It works once, on the login page, until {formatTime(expiresAt)}.</p>
        <div className="buttons">
          <button type="button" onClick={close}>
            Done
          </button>
        </div>
      </div>
    )}
  </Dialog>
);
