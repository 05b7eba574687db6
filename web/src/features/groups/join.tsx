import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { Field, Form } from "../../components/form.tsx";
import { ErrorText, Loading } from "../../components/states.tsx";
import { goTo } from "../../location.ts";
import { useGroups } from "./groups.ts";
import { type Invitation, InvitationText, invitationIn, usePreview } from "./invitation-link.tsx";

const useJoin = () => {
  const { api } = useLoggedIn();
  const { refetch } = useGroups();
  return async (code: string, { replace = false } = {}) => {
    const { id } = await bodyOf(api.v1.groups.join.$post({ json: { code } }));
    await refetch();
    goTo({ library: id }, { replace });
  };
};

/** Offers to accept the invitation whose link the user has opened. */
export const JoinByLink = ({ code, groupId }: Invitation): ReactNode => {
  const join = useJoin();
  const { data: groups } = useGroups();
  const { preview, error } = usePreview(useLoggedIn().api, code);
  const own = groups?.find(({ id }) => id === (preview?.groupId ?? groupId));
  if (!groups || !(preview || error)) return <Loading />;

  // An existing member sends a valid code too. The server then remembers that they have it, so that
  // they can't use it to come back after being removed.
  const enter = async () =>
    preview ? join(code, { replace: true }) : goTo({ library: own?.id }, { replace: true });
  return (
    <section className="card panel">
      <h2>Invitation</h2>
      {own ? (
        <Form action="Open its library" onSubmit={enter}>
          <p>
            You are already a member of <bdi>{own.name}</bdi>.
          </p>
        </Form>
      ) : preview ? (
        <Form action="Join" onSubmit={enter}>
          <p>
            <InvitationText {...preview} />
          </p>
        </Form>
      ) : (
        <ErrorText error={error} />
      )}
    </section>
  );
};

export const JoinByCode = (): ReactNode => {
  const join = useJoin();
  // The field also accepts a whole invitation link.
  const submit = (typed: string) => join(invitationIn(typed)?.code ?? typed);
  return (
    <section className="card panel">
      <h2>Join a group</h2>
      <Form action="Join" onSubmit={(field) => submit(field("code"))}>
        <Field label="Invitation code" name="code" autoComplete="off" />
      </Form>
    </section>
  );
};
