import type { AsyncResult, StorageError } from "#kit/domain";
import { digestOf, err, newSecret, now, ok, secondsFromNow } from "#kit/domain";
import type { Caller, RightGone } from "../accounts/access.ts";
import { limitOn, registrationLimit, type Throttled } from "../accounts/attempts.ts";
import type { SetUp, SetUpError } from "../accounts/new-user.ts";
import type { AccountPolicy } from "../accounts/policy.ts";
import type { Proof } from "../accounts/sessions.ts";
import type { AccountStorage } from "../accounts/storage.ts";
import type { StoredUser, UserId } from "../accounts/user.ts";
import type { UserNotFound } from "../accounts/user-repository.ts";
import type { Notify } from "../mail/notices.ts";
import { checksOf, FLOW_SECONDS, type Flow, type FlowRepository } from "./flow.ts";
import {
  canLogInWith,
  type IdentityRepository,
  type IdentityTaken,
  type Person,
} from "./identity.ts";
import type { Provider, ProviderError, ProviderFailed } from "./provider.ts";
import { newIdentity, signUp } from "./signup.ts";

/** The limit for one address. Starting a flow stores a row, and needs no login. */
const STARTS_PER_MINUTE = 600;

type NotFound = { kind: "ProviderNotFound" };
type Closed = { kind: "RegistrationClosed" };

/** What a browser brings back: its cookie's secret, and the provider's answer. */
export type Return = { provider: string; secret: string; query: URLSearchParams };

/** A user whom a provider has identified. `stillHolds` checks that the identity is still linked. */
type Recognised = StoredUser & Required<Pick<Proof, "stillHolds">>;

export type OutsideLogin = {
  /** Starts a flow. With a `caller` it links an identity to their account. Without, it logs in. */
  begin: (
    provider: string,
    address: string,
    caller?: Caller,
  ) => AsyncResult<
    { url: string; secret: string },
    NotFound | ProviderFailed | Throttled | StorageError
  >;
  /** Finds and spends the flow that this browser started. */
  resume: (back: Return) => AsyncResult<Flow, NotFound | { kind: "FlowEnded" } | StorageError>;
  /** Gives the user to log in, or nothing if the flow was for linking. */
  finish: (
    flow: Flow,
    back: Return,
    address: string,
  ) => AsyncResult<
    Recognised | undefined,
    NotFound | ProviderError | IdentityTaken | Closed | Throttled | RightGone | SetUpError
  >;
  unlink: IdentityRepository["unlink"];
  /** Whether a user has a password, or an identity that still logs in. */
  hasWayIn: (user: UserId) => AsyncResult<boolean, UserNotFound | StorageError>;
};

export type OutsideStorage = { identities: IdentityRepository; flows: FlowRepository };

type Parts = OutsideStorage &
  SetUp &
  Pick<AccountStorage, "users" | "attempts"> & {
    providers: ReadonlyMap<string, Provider>;
    notify: Notify; // #only mail
    policy: AccountPolicy;
  };

export const createOutsideLogin = (parts: Parts): OutsideLogin => {
  const { providers, identities, flows, users, attempts, policy } = parts;
  const canLogIn = canLogInWith(providers, policy);

  const recognised = (user: StoredUser, person: Person): Recognised => ({
    ...user,
    async stillHolds() {
      const holder = await identities.findUser(person);
      return holder.ok ? ok(holder.value?.id === user.id) : holder;
    },
  });

  const register = async (person: Person, name: string, address: string) => {
    const allowed = await registrationLimit(attempts, policy, address).spend();
    return allowed.ok ? signUp(parts, person, name) : allowed;
  };

  return {
    async begin(id, address, caller) {
      const provider = providers.get(id);
      if (!provider) return err({ kind: "ProviderNotFound" });
      const allowed = await limitOn(attempts, [address, "provider"], STARTS_PER_MINUTE, 60).spend();
      if (!allowed.ok) return allowed;
      const secret = newSecret();
      const url = await provider.addressFor(checksOf(secret));
      if (!url.ok) return url;
      const added = await flows.add({
        digest: digestOf(secret),
        provider: id,
        userId: caller?.userId ?? null,
        loginId: caller?.loginId ?? null,
        expiresAt: secondsFromNow(FLOW_SECONDS),
      });
      return added.ok ? ok({ url: url.value, secret }) : added;
    },

    async resume({ provider, secret, query }) {
      if (!providers.has(provider)) return err({ kind: "ProviderNotFound" });
      // `state` is checked first, so that a forged callback can't spend the flow in progress.
      if (query.get("state") !== checksOf(secret).state) return err({ kind: "FlowEnded" });
      const taken = await flows.take(digestOf(secret));
      if (!taken.ok) return taken;
      const flow = taken.value;
      return flow?.provider === provider && flow.expiresAt > now()
        ? ok(flow)
        : err({ kind: "FlowEnded" });
    },

    async finish({ provider: id, userId, loginId }, { secret, query }, address) {
      const provider = providers.get(id);
      if (!provider) return err({ kind: "ProviderNotFound" });
      const profile = await provider.identify(query, checksOf(secret));
      if (!profile.ok) return profile;
      const person = { provider: id, issuer: provider.issuer, subject: profile.value.subject };
      if (userId && loginId) {
        // The role is a placeholder: `link` reads the real one when it checks the login.
        const caller: Caller = { userId, loginId, role: "user" };
        const linked = await identities.link(newIdentity(userId, person), {
          caller,
          access: "account",
        });
        if (linked.ok) parts.notify(userId, "identityLinked"); // #only mail
        return linked.ok ? ok(undefined) : linked;
      }
      const known = await identities.findUser(person);
      if (!known.ok) return known;
      if (known.value) return ok(recognised(known.value, person));
      if (!provider.allowsSignup) return err({ kind: "RegistrationClosed" });
      const made = await register(person, profile.value.name, address);
      return made.ok ? ok(recognised(made.value, person)) : made;
    },

    async unlink(by, id) {
      const unlinked = await identities.unlink(by, id);
      if (unlinked.ok) parts.notify(by.caller.userId, "identityUnlinked"); // #only mail
      return unlinked;
    },

    async hasWayIn(id) {
      const user = await users.get(id);
      if (!user.ok) return user;
      const linked = await identities.list(id, { limit: Number.MAX_SAFE_INTEGER });
      return linked.ok ? ok(canLogIn(user.value.value, linked.value)) : linked;
    },
  };
};
