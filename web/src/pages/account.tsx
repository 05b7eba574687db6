import { type ReactNode, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { useLoginMethods } from "../api/login-methods.ts";
import { usePaged, useWrite } from "../api/queries.ts";
import { CurrentPassword } from "../components/current-password.tsx";
import { Field, Form } from "../components/form.tsx";
import { ErrorText, ListEnd } from "../components/states.tsx";
import { useToast } from "../components/toasts.tsx";
import { discardDrafts } from "../editor/draft-store.ts";
import { AddressSection } from "../features/mail/address.tsx";
import { Identities } from "../features/outside-login/identities.tsx";
import { OtpField } from "../features/two-step/otp-field.tsx";
import { TwoStepSection } from "../features/two-step/section.tsx";
import { formatTime } from "../format.ts";
import { TokenSections } from "./personal-tokens.tsx";

const Password = () => {
  const toast = useToast();
  const change = useWrite(async (api, field: (name: string) => string) => {
    const json = { currentPassword: field("current") || undefined, newPassword: field("new") };
    await api.v1.me.password.$post({ json });
    toast({ text: "Your password is changed, and your other logins have ended." });
  });
  return (
    <section className="card panel">
      <h2>Password</h2>
      <Form action="Change password" onSubmit={change.mutateAsync}>
        <div className="fields">
          <CurrentPassword label="Current password" />
          <Field label="New password" name="new" type="password" autoComplete="new-password" />
        </div>
      </Form>
    </section>
  );
};

/** Browsers claim to be each other, so the order matters. */
const BROWSERS = { Edg: "Edge", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" };
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  Windows: "Windows",
  Mac: "macOS",
  Linux: "Linux",
};

const describe = (userAgent: string): string => {
  const found = [BROWSERS, SYSTEMS].flatMap(
    (names) => Object.entries(names).find(([mark]) => userAgent.includes(mark))?.[1] ?? [],
  );
  return found.join(" on ") || userAgent || "Unknown program";
};

const Logins = () => {
  const logins = usePaged(["logins"], (api, { cursor }) =>
    bodyOf(api.v1.me.logins.$get({ query: { cursor } })),
  );
  const end = useWrite((api, id: string) => api.v1.me.logins[":id"].$delete({ param: { id } }));
  return (
    <section className="card panel">
      <h2>Logins</h2>
      <ul className="rows" aria-label="Logins">
        {logins.data?.items.map(({ id, userAgent, address, createdAt, current }) => (
          <li key={id}>
            <span title={userAgent}>
              {describe(userAgent)}
              <small>
                From {address}, since {formatTime(createdAt)}
              </small>
            </span>
            {current ? (
              <span className="chip">This one</span>
            ) : (
              <button type="button" onClick={() => end.mutate(id)}>
                End
              </button>
            )}
          </li>
        ))}
      </ul>
      <ErrorText error={end.error} />
      <ListEnd list={logins} empty="No logins." />
    </section>
  );
};

const Deletion = () => {
  const { api, me, logOut } = useLoggedIn();
  const [isAsking, setAsking] = useState(false);
  const remove = async (field: (name: string) => string) => {
    const json = { password: field("current") || undefined, otp: field("otp") || undefined };
    await api.v1.me.$delete({ json });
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
