import { type Bound, bind, type Some } from "#kit/http";
import type { Accounts } from "../../../domain/accounts/accounts.ts";
import type { Authentication } from "../../../domain/accounts/authentication.ts";
import type { LoginRepository } from "../../../domain/accounts/login.ts";
import type { LoginMethods } from "../../../domain/accounts/login-methods.ts";
import {
  newPersonalToken,
  type PersonalTokenRepository,
  type PersonalTokenRequest,
} from "../../../domain/accounts/personal-token.ts";
import type { Sessions } from "../../../domain/accounts/sessions.ts";
import type { TokenSigner } from "../../../domain/accounts/token-signer.ts";
import type { UserRepository } from "../../../domain/accounts/user-repository.ts";
import type { Grants } from "../../permit.ts";

type Granted = {
  public: {
    accounts: Some<Accounts, "register" | "resetPassword">;
    sessions: Some<Sessions, "logIn" | "grant" | "refresh">;
    authentication: Some<Authentication, "revoke" | "logOut">;
    signer: Some<TokenSigner, "publicKeys">;
    loginMethods: Some<LoginMethods, "describe">;
  };
  read: { me: Bound<UserRepository, "get"> };
  account: {
    account: Bound<Accounts, "changePassword" | "removeOwn">;
    logins: Bound<LoginRepository, "list" | "remove">;
    personalTokens: Bound<PersonalTokenRepository, "list" | "remove">;
    issueToken: (request: PersonalTokenRequest) => Promise<ReturnType<typeof newPersonalToken>>;
  };
  admin: {
    // #region any
    users: Some<UserRepository, "list" | "get" | "summarizeAccess" | "update" | "remove">;
    // #else users: Some<UserRepository, "list" | "update" | "remove">;
    // #endregion
    accounts: Some<Accounts, "create" | "issueResetCode" | "recover">;
  };
};

export const accountGrants: Grants<Granted> = {
  public: ({ accounts, sessions, authentication, signer, loginMethods }) => ({
    accounts,
    sessions,
    authentication,
    signer,
    loginMethods,
  }),

  read: ({ users: { get } }, { caller }) => ({ me: bind(caller.userId, { get }) }),

  account: ({ accounts, logins, personalTokens }, { caller, access }) => ({
    account: bind(caller, {
      changePassword: accounts.changePassword,
      removeOwn: accounts.removeOwn,
    }),
    logins: bind(caller.userId, { list: logins.list, remove: logins.remove }),
    personalTokens: bind(caller.userId, {
      list: personalTokens.list,
      remove: personalTokens.remove,
    }),
    async issueToken(request) {
      const issued = newPersonalToken({ ...request, userId: caller.userId });
      await personalTokens.add(issued.token, { caller, access });
      return issued;
    },
  }),

  // The permit is passed on as the actor, so that each write checks the admin's role again.
  admin: ({ users, accounts }, by) => ({
    users: {
      list: users.list,
      get: users.get, // #only any
      summarizeAccess: users.summarizeAccess, // #only any
      update: (id, changes) => users.update(id, changes, by),
      remove: (id) => users.remove(id, by),
    },
    accounts: {
      create: (signup, role) => accounts.create(signup, role, by),
      issueResetCode: (id) => accounts.issueResetCode(id, by),
      recover: (id) => accounts.recover(id, by),
    },
  }),
};
