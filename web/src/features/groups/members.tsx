import { type ReactNode, useEffect, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Options } from "../../components/form.tsx";
import { ErrorText, ListEnd } from "../../components/states.tsx";
import { goTo } from "../../location.ts";
import { type Group, POLL_MS, ROLES, type Role, roleFrom } from "./groups.ts";

type Member = { id: string; username: string };

const RemoveDialog = ({
  group,
  member,
  onClose,
}: {
  group: Group;
  member: Member;
  onClose: () => void;
}) => {
  const isMe = member.id === useLoggedIn().me.id;
  const remove = useWrite(async (api) => {
    const param = { id: group.id, userId: member.id };
    await api.v1.groups[":id"].members[":userId"].$delete({ param });
    if (isMe) goTo({ view: "groups", library: "" });
  });
  return (
    <FormDialog
      title={isMe ? `Leave “${group.name}”?` : `Remove ${member.username}?`}
      action={isMe ? "Leave" : "Remove"}
      isDangerous
      onSubmit={() => remove.mutateAsync()}
      onClose={onClose}
    >
      <p>The links and notes stay with the other members. Coming back takes a new invitation.</p>
      {!isMe && (
        <p>
          Their shares of this group are suspended. If you sent them an invitation that is still
          open, revoke it.
        </p>
      )}
    </FormDialog>
  );
};

export const Members = ({ group }: { group: Group }): ReactNode => {
  const { me } = useLoggedIn();
  const [removing, setRemoving] = useState<Member>();
  const members = usePaged(["members"], (api, { cursor }) =>
    bodyOf(api.v1.groups[":id"].members.$get({ param: { id: group.id }, query: { cursor } })),
  );
  const update = useWrite((api, { userId, role }: { userId: string; role: Role }) =>
    api.v1.groups[":id"].members[":userId"].$patch({
      param: { id: group.id, userId },
      json: { role },
    }),
  );
  const { refetch } = members;
  useEffect(() => {
    const timer = setInterval(() => {
      if (!document.hidden) void refetch({ cancelRefetch: false });
    }, POLL_MS);
    return () => clearInterval(timer);
  }, [refetch]);

  return (
    <section className="card panel">
      <h2>Members</h2>
      <p className="hint">A reader reads, an editor also writes, and an owner also manages.</p>
      <ul className="rows" aria-label="Members">
        {members.data?.items.map(({ id, username, role, disabled, links }) => (
          <li key={id}>
            <span>
              <bdi>{username}</bdi> {id === me.id && <span className="hint">(you)</span>}
              {disabled && <small>Their account is disabled</small>}
            </span>
            {links.updateMember ? (
              <select
                aria-label={`Role of ${username}`}
                value={role}
                onChange={({ target }) =>
                  update.mutate({ userId: id, role: roleFrom(target.value) })
                }
              >
                <Options labels={ROLES} />
              </select>
            ) : (
              <span className="chip">{ROLES[role]}</span>
            )}
            {links.removeMember && (
              <button
                type="button"
                aria-label={id === me.id ? undefined : `Remove ${username}`}
                onClick={() => setRemoving({ id, username })}
              >
                {id === me.id ? "Leave" : "Remove"}
              </button>
            )}
          </li>
        ))}
      </ul>
      <ErrorText error={update.error} />
      <ListEnd list={members} empty="No members." />
      {removing && (
        <RemoveDialog group={group} member={removing} onClose={() => setRemoving(undefined)} />
      )}
    </section>
  );
};
