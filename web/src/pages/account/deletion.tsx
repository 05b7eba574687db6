import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { CurrentPassword } from "../../components/current-password.tsx";
import { type FieldReader, Form } from "../../components/form.tsx";
import { proofsIn } from "../../components/proofs.ts";
import { discardDrafts } from "../../editor/draft-store.ts";
import { OtpField } from "../../features/two-step/otp-field.tsx";

export const Deletion = (): ReactNode => {
  const { api, me, logOut } = useLoggedIn();
  const [isAsking, setAsking] = useState(false);
  const remove = async (field: FieldReader) => {
    await api.v1.me.$delete({ json: proofsIn(field) });
    discardDrafts(me.id);
    await logOut();
  };
  return (
    <section className="card panel">
      <h2>Delete account</h2>
      <p className="hint">
        This deletes your account, your library and each group in which you are the only member. It
        can't be undone. What you added to another group stays there, and the shares that you made
        of it are suspended.
      </p>
      {isAsking ? (
        <Form
          action="Delete for good"
          isDangerous
          onSubmit={remove}
          onCancel={() => setAsking(false)}
        >
          <div className="fields">
            <CurrentPassword label="Your password" autoFocus />
            <OtpField />
          </div>
        </Form>
      ) : (
        <div className="buttons">
          <button type="button" onClick={() => setAsking(true)}>
            Delete account
          </button>
        </div>
      )}
    </section>
  );
};
