import type { ReactNode } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { useLoginMethods } from "../../api/login-methods.ts";
import { AddressSection } from "../../features/mail/address.tsx";
import { Identities } from "../../features/outside-login/identities.tsx";
import { TwoStepSection } from "../../features/two-step/section.tsx";
import { Deletion } from "./deletion.tsx";
import { Logins } from "./logins.tsx";
import { Password } from "./password.tsx";
import { TokenSections } from "./tokens.tsx";

const AccountPage = (): ReactNode => (
  <div className="page">
    <h1>
      Account{" "}
      <span className="hint">
        of <bdi>{useLoggedIn().me.username}</bdi>
      </span>
    </h1>
    {useLoginMethods()?.passwords && <Password />}
    <AddressSection />
    <Identities />
    <TwoStepSection />
    <Logins />
    <TokenSections />
    <Deletion />
  </div>
);

export default AccountPage;
