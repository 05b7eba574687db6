// A model of when credentials work, as docs/accounts.md describes it.

export const LIFETIMES = { jwt: 600, access: 100, refresh: 1000, personal: 400, code: 300 };

/**
 * A credential works unless it is `ended`, has expired, or is a disabled user's personal token. A
 * feature's credential may have its own `lifetime`, and these flags: `isCode` (it ends when a reset
 * code would), `endsWithDisabling` and `outlastsReset`.
 */
export const createModel = () => {
  const credentials = [];
  let time = 0;
  const end = (isMeant) => {
    for (const credential of credentials) if (isMeant(credential)) credential.ended = true;
  };
  const endLogins = (user, keep?) => end((c) => c.user === user && c.login && c.login !== keep);
  const endCodesFor = (user) => end((c) => c.user === user && (c.kind === "code" || c.isCode));
  const endCodesBy = (user) => end((c) => c.issuer === user);

  const works = (c) =>
    !c.ended && c.expiresAt > time && !(c.kind === "personal" && c.user.disabled);

  return {
    credentials,
    end,
    endLogins,
    works,
    standing: (user, kind) =>
      credentials.filter(
        (c) => c.user === user && c.kind === kind && !c.ended && c.expiresAt > time,
      ),
    pass(seconds) {
      time += seconds;
    },
    give(credential) {
      const { kind, user, lifetime = LIFETIMES[kind] } = credential;
      if (kind === "code") end((c) => c.user === user && c.kind === kind);
      credentials.push({ ...credential, expiresAt: time + lifetime });
    },
    revoke: (credential) =>
      end((c) => c === credential || (c.login && c.login === credential.login)),
    demote: endCodesBy,
    disable(user) {
      endLogins(user);
      endCodesFor(user);
      endCodesBy(user);
      end((c) => c.user === user && c.endsWithDisabling);
    },
    changePassword({ user, login }) {
      endLogins(user, login);
      endCodesFor(user);
    },
    reset(user) {
      end((c) => (c.user === user && !c.outlastsReset) || c.issuer === user);
      user.hasPassword = true;
    },
    /** Ends every kind of credential. Deleting a user does the same. */
    recover(user) {
      end((c) => c.user === user || c.issuer === user);
      user.hasPassword = false;
    },
  };
};
