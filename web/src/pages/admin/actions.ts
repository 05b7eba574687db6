import { type Answer, type Api, bodyOf } from "../../api/answer.ts";

export type User = Answer<Api["v1"]["admin"]["users"]["$post"]>;
export type ResetCode = { code: string; expiresAt: string };

export const ROLES: Record<User["role"], string> = { user: "User", admin: "Admin" };

export type Action = {
  /** An action and its opposite share an id, so that their button keeps the focus when it flips. */
  id: "role" | "access" | "reset" | "recover" | "delete";
  label: string;
  /** What the admin reads before confirming. */
  consequence: string;
  run: (api: Api) => Promise<ResetCode | undefined>;
};

/** What an admin can do to this user as things stand. */
export const actionsFor = ({ id, role, disabled }: User): Action[] => {
  const param = { id };
  const change = (json: Partial<Pick<User, "role" | "disabled">>) => (api: Api) =>
    api.v1.admin.users[":id"].$patch({ param, json }).then(() => undefined);
  const issueCode = (everything: boolean) => (api: Api) =>
    bodyOf(api.v1.admin.users[":id"]["reset-code"].$post({ param, json: { everything } }));

  return [
    role === "admin"
      ? {
          id: "role",
          label: "Demote",
          consequence: "They will no longer manage users, and the reset codes they issued end.",
          run: change({ role: "user" }),
        }
      : {
          id: "role",
          label: "Make admin",
          consequence: "An admin can reset, disable and delete any account, yours included.",
          run: change({ role: "admin" }),
        },
    {
      id: "access",
      label: disabled ? "Enable" : "Disable",
      consequence: disabled
        ? "They will be able to log in again."
        : "They can't use the account until it is enabled again. Their data is kept, and their shares are suspended.",
      run: change({ disabled: !disabled }),
    },
    {
      id: "reset",
      label: "Issue reset code",
      consequence: "Whoever has the code can set a new password. An earlier code stops working.",
      run: issueCode(false),
    },
    {
      id: "recover",
      label: "Recover",
      consequence:
        "For an account that someone else has got into. This ends every way into it at once, and gives you a reset code for its owner.",
      run: issueCode(true),
    },
    {
      id: "delete",
      label: "Delete",
      consequence: "This deletes the account and all its data, and can't be undone.",
      run: (api) => api.v1.admin.users[":id"].$delete({ param }).then(() => undefined),
    },
  ];
};
