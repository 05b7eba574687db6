import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { Choice, Form } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { ErrorText, ListEnd } from "../../components/states.tsx";
import { formatTime } from "../../format.ts";
import { type Group, ROLES, roleFrom } from "./groups.ts";
import { linkTo } from "./invitation-link.tsx";

export const Invitations = ({ group: { id } }: { group: Group }): ReactNode => {
  const [revokedIds, setRevokedIds] = useState<string[]>([]);
  const invitations = usePaged(["invitations"], (api, { cursor }) =>
    bodyOf(api.v1.groups[":id"].invitations.$get({ param: { id }, query: { cursor } })),
  );
  const create = useWrite((api, role: string) =>
    bodyOf(
      api.v1.groups[":id"].invitations.$post({ param: { id }, json: { role: roleFrom(role) } }),
    ),
  );
  const revoke = useWrite(async (api, invitationId: string) => {
    await api.v1.groups[":id"].invitations[":invitationId"].$delete({
      param: { id, invitationId },
    });
    setRevokedIds((ids) => [...ids, invitationId]);
  });

  return (
    <section className="card panel">
      <h2>Invitations</h2>
      <ul className="rows" aria-label="Invitations">
        {invitations.data?.items.map((invitation) => (
          <li key={invitation.id}>
            <span>
              {ROLES[invitation.role]}
              <small>Expires {formatTime(invitation.expiresAt)}</small>
            </span>
            <button type="button" onClick={() => revoke.mutate(invitation.id)}>
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <ErrorText error={revoke.error} />
      <ListEnd list={invitations} empty="None is open." />
      {create.data && !revokedIds.includes(create.data.id) && (
        <div className="notice form" role="status">
          <p>Send either to one person. It works once, and won't be shown again.</p>
          <Secret label="Invitation link" value={linkTo(create.data.code, id)} />
          <Secret label="Invitation code" value={create.data.code} />
        </div>
      )}
      <Form action="Create invitation" onSubmit={(field) => create.mutateAsync(field("role"))}>
        <Choice label="Invite as" name="role" options={ROLES} />
      </Form>
    </section>
  );
};
