import { type AsyncResult, err, ok } from "#kit/domain";
import { codeOf, FatalError, type KitConfig, type Logger, messageOf } from "#kit/runtime";
import type { AccountPolicy } from "../../domain/accounts/policy.ts";
import type { Provider, ProviderFailed } from "../../domain/outside-login/provider.ts";
import type { Client } from "./client.ts";
import { issuerOf } from "./profile.ts";
import type { ProviderConfig, ProvidersConfig } from "./settings.ts";

const REDISCOVER_MS = 3_600_000;

/** Never the whole cause, which may hold tokens. */
const reasonOf = (error: unknown): string => {
  const { cause, error: oauthCode, status } = Object(error);
  const inner = cause instanceof Error && (codeOf(cause) ?? cause.message);
  return [messageOf(error), inner, oauthCode, status ?? cause?.status].filter(Boolean).join(": ");
};

const connect = (
  config: ProviderConfig,
  callback: string,
  log: Logger,
): Pick<Provider, "addressFor" | "identify"> => {
  let known: { client: Promise<Client>; until: number } | undefined;

  // The library is loaded, and the provider asked, only once somebody wants to log in.
  const open = async () => (await import("./client.ts")).openClient(config, callback);

  const using = async <T>(work: (client: Client) => Promise<T>): AsyncResult<T, ProviderFailed> => {
    if (!known || known.until < Date.now())
      known = { client: open(), until: Date.now() + REDISCOVER_MS };
    const { client } = known;
    client.catch(() => {
      known = undefined;
    });
    try {
      return ok(await work(await client));
    } catch (error) {
      log.warn({ reason: reasonOf(error) }, "A provider failed");
      return err({ kind: "ProviderFailed" });
    }
  };

  return {
    addressFor: (checks) => using((client) => client.addressFor(checks)),
    async identify(query, checks) {
      const refusal = query.get("error");
      if (!refusal) return using((client) => client.identify(query, checks));
      log.info({ reason: refusal.slice(0, 64) }, "A provider refused a login");
      return err({ kind: "ProviderRefused" });
    },
  };
};

export const providersIn = (
  { providers, api, auth }: KitConfig & ProvidersConfig & { auth: AccountPolicy },
  log: Logger,
): Map<string, Provider> => {
  if (Object.keys(providers).length > 0 && !api.public_url) {
    throw new FatalError(
      "The configuration has faults:\n  api.public_url: is required, for providers to send people back to",
    );
  }
  return new Map(
    Object.entries(providers).map(([id, config]) => [
      id,
      {
        id,
        label: config.label ?? id,
        issuer: issuerOf(config),
        allowsSignup: config.signup ?? auth.registration === "open",
        ...connect(config, `${api.public_url}/v1/auth/${id}/callback`, log.child({ provider: id })),
      },
    ]),
  );
};
