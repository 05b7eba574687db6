import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useLoginMethods } from "../../api/login-methods.ts";
import { usePaged } from "../../api/queries.ts";
import { ListEnd } from "../../components/states.tsx";
import { formatDay } from "../../format.ts";
import { type Action, actionsFor, ROLES, type User } from "./actions.ts";
import { ConfirmAction, ResetCodeDialog } from "./dialogs.tsx";
import { NewUser } from "./new-user.tsx";
import "./admin.css";

const UserRow = ({ user, onAsk }: { user: User; onAsk: (action: Action) => void }) => {
  const isMe = user.id === useLoggedIn().me.id;
  const hasPasswords = useLoginMethods()?.passwords;
  const actions = actionsFor(user).filter(
    ({ id }) => hasPasswords || (id !== "reset" && id !== "recover"),
  );
  return (
    <li>
      <span>
        <bdi>{user.username}</bdi> {isMe && <span className="hint">(you)</span>}
        <small>
          {ROLES[user.role]} · {user.disabled && <strong>Disabled · </strong>}
          Since {formatDay(user.createdAt)}
        </small>
      </span>
      {/* Admins get no actions on themselves, so that they can't lock themselves out. */}
      {!isMe && (
        <div className="user-actions">
          {actions.map((action) => (
            <button
              key={action.id}
              type="button"
              aria-label={`${action.label}: ${user.username}`}
              onClick={() => onAsk(action)}
            >
              {action.label}
            </button>
          ))}
        </div>
      )}
    </li>
  );
};

const AdminPage = (): ReactNode => {
  const users = usePaged(["users"], (api, { cursor }) =>
    bodyOf(api.v1.admin.users.$get({ query: { cursor } })),
  );
  const [asked, setAsked] = useState<{ user: User; action: Action }>();
  const [issued, setIssued] = useState<{ user: User; code: string; expiresAt: string }>();

  return (
    <div className="page">
      <h1>Users</h1>
      {useLoginMethods()?.passwords && <NewUser />}
      <section className="card panel">
        <h2>All users</h2>
        <ul className="rows users" aria-label="Users">
          {users.data?.items.map((user) => (
            <UserRow key={user.id} user={user} onAsk={(action) => setAsked({ user, action })} />
          ))}
        </ul>
        <ListEnd list={users} empty="No users." />
      </section>
      {asked && (
        <ConfirmAction
          {...asked}
          onCode={(code) => setIssued({ user: asked.user, ...code })}
          onClose={() => setAsked(undefined)}
        />
      )}
      {issued && !asked && <ResetCodeDialog {...issued} onClose={() => setIssued(undefined)} />}
    </div>
  );
};

export default AdminPage;
