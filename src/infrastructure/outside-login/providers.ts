import { type AsyncResult, err, ok } from "#kit/domain";
import { FatalError, type KitConfig, type Logger, messageOf } from "#kit/runtime";
import type { AccountPolicy } from "../../domain/accounts/policy.ts";
import type {
  Provider,
  ProviderError,
  ProviderFailed,
} from "../../domain/outside-login/provider.ts";
import type { Client } from "./client.ts";
import { issuerOf, profileFrom, unmetClaims } from "./profile.ts";
import type { ProviderConfig, ProvidersConfig } from "./settings.ts";

const REDISCOVER_MS = 3_600_000;

const MAX_REASON_LENGTH = 500;

/** The errors of RFC 6749 §4.1.2.1 that mean a fault of the provider or of the settings. */
const FAULTS = new Set([
  "invalid_request",
  "invalid_client",
  "unauthorized_client",
  "unsupported_response_type",
  "invalid_scope",
  "server_error",
  "temporarily_unavailable",
]);

/** The message of an error and of each of its causes. Their other fields may hold tokens. */
const messagesOf = (error: unknown): string[] => {
  const cause = error instanceof Error ? error.cause : undefined;
  return [messageOf(error), ...(cause instanceof Error ? messagesOf(cause) : [])];
};

const connect = (
  config: ProviderConfig,
  callback: string,
  log: Logger,
): Pick<Provider, "addressFor" | "identify"> => {
  let cached: { client: Promise<Client>; until: number } | undefined;

  const reasonOf = (error: unknown) => {
    const reason = messagesOf(error).join(": ");
    // A provider's error text may quote the request, and with it the client secret.
    const safe = config.client_secret ? reason.replaceAll(config.client_secret, "…") : reason;
    return safe.slice(0, MAX_REASON_LENGTH);
  };
  const warn = (error: unknown) => log.warn({ reason: reasonOf(error) }, "A provider failed");

  // The library is loaded, and the provider asked, only once somebody wants to log in.
  const open = async () => (await import("./client.ts")).openClient(config, callback, warn);

  const withClient = async <T>(
    work: (client: Client) => Promise<T>,
  ): AsyncResult<T, ProviderFailed> => {
    if (!cached || cached.until < Date.now())
      cached = { client: open(), until: Date.now() + REDISCOVER_MS };
    const { client } = cached;
    client.catch(() => {
      cached = undefined;
    });
    try {
      return ok(await work(await client));
    } catch (error) {
      warn(error);
      return err({ kind: "ProviderFailed" });
    }
  };

  const refusalIn = (query: URLSearchParams): ProviderError => {
    const code = query.get("error") ?? "";
    const description = `${code} ${query.get("error_description") ?? ""}`.trim();
    if (FAULTS.has(code)) {
      warn(`The redirect back: ${description}`);
      return { kind: "ProviderFailed" };
    }
    log.info({ reason: reasonOf(description) }, "A provider refused a login");
    return { kind: "ProviderRefused" };
  };

  return {
    addressFor: (checks) => withClient((client) => client.addressFor(checks)),
    async identify(query, checks) {
      if (query.get("error")) return err(refusalIn(query));
      const person = await withClient(async (client) => {
        const claims = await client.claimsOf(query, checks);
        return { profile: profileFrom(claims, config), unmet: unmetClaims(claims, config) };
      });
      if (!person.ok) return person;
      const { profile, unmet } = person.value;
      if (unmet.length === 0) return ok(profile);
      log.warn({ subject: profile.subject, unmet }, "An identity lacks a required claim");
      return err({ kind: "IdentityNotAllowed" });
    },
  };
};

const misconfigured = (fault: string) =>
  new FatalError(`The configuration has faults:\n  ${fault}`);

/** The issuer that identities are stored under: the old one, if the provider has moved. */
const storedIssuerOf = ({ moved_from, ...config }: ProviderConfig): string =>
  issuerOf({
    ...config,
    ...(moved_from && { [config.issuer ? "issuer" : "userinfo_url"]: moved_from }),
  });

export const providersIn = (
  { providers, api, auth }: KitConfig & ProvidersConfig & { auth: AccountPolicy },
  log: Logger,
): Map<string, Provider> => {
  const hasAny = Object.keys(providers).length > 0;
  if (hasAny && !api.public_url)
    throw misconfigured("api.public_url: is required, for providers to send people back to");
  if (!hasAny && !auth.passwords)
    throw misconfigured("auth.passwords: can't be false without a provider: nobody could log in");
  return new Map(
    Object.entries(providers).map(([id, config]) => [
      id,
      {
        id,
        label: config.label ?? id,
        issuer: storedIssuerOf(config),
        allowsSignup: config.signup ?? auth.registration === "open",
        ...connect(config, `${api.public_url}/v1/auth/${id}/callback`, log.child({ provider: id })),
      },
    ]),
  );
};
