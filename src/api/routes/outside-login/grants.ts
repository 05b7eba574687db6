import { type Bound, bind, type Some } from "#kit/http";
import type { Sessions } from "../../../domain/accounts/sessions.ts";
import type { IdentityId, IdentityRepository } from "../../../domain/outside-login/identity.ts";
import type { OutsideLogin } from "../../../domain/outside-login/outside-login.ts";
import type { Grants } from "../../permit.ts";

type Granted = {
  public: {
    outsideLogin: Some<OutsideLogin, "begin" | "resume" | "finish">;
    sessions: Some<Sessions, "grantTo">;
  };
  account: {
    identities: Bound<IdentityRepository, "list">;
    unlink: (id: IdentityId) => Promise<void>;
    beginLink: (
      request: { provider: string; password?: string; otp?: string },
      address: string,
    ) => Promise<{ url: string; secret: string }>;
  };
};

export const outsideGrants: Grants<Granted> = {
  public: ({ outsideLogin, sessions }) => ({ outsideLogin, sessions }),

  account: ({ accounts, outsideLogin, identities: { list } }, { caller, access }) => ({
    identities: bind(caller.userId, { list }),
    unlink: (id) => outsideLogin.unlink({ caller, access }, id),
    async beginLink({ provider, ...proofs }, address) {
      await accounts.confirm(caller, proofs.password, address);
      await accounts.confirmOtp(caller, proofs.otp, address); // #only two-step
      return outsideLogin.begin(provider, address, caller);
    },
  }),
};
