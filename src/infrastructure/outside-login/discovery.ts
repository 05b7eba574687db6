import * as oauth from "oauth4webapi";
import { z } from "zod";
import { issuerOf } from "./profile.ts";
import type { ProviderConfig } from "./settings.ts";

/** The placeholder for a tenant's id in Microsoft's multi-tenant issuers. */
export const TENANT = "{tenantid}";

const documentSchema = z.looseObject({
  issuer: z.url(),
  authorization_endpoint: z.url(),
  token_endpoint: z.url(),
});

/** Whether the two differ at most by a trailing slash, and by a tenant's placeholder. */
const isSameIssuer = (configured: string, claimed: string): boolean => {
  const parts = issuerOf({ issuer: configured }).split("/");
  const claimedParts = issuerOf({ issuer: claimed }).split("/");
  return (
    parts.length === claimedParts.length &&
    claimedParts.every((part, at) => part === parts[at] || part === encodeURI(TENANT))
  );
};

/** Fetches an OpenID Connect server's endpoints. For plain OAuth 2, the settings give them. */
export const discover = async (
  config: ProviderConfig,
  options: oauth.HttpRequestOptions<"GET">,
): Promise<oauth.AuthorizationServer> => {
  if (!config.issuer)
    return {
      issuer: issuerOf(config),
      authorization_endpoint: config.authorization_url,
      token_endpoint: config.token_url,
    };
  const answer = await oauth.discoveryRequest(new URL(issuerOf(config)), options);
  const document = documentSchema.safeParse(await answer.json().catch(() => undefined));
  if (!answer.ok) throw new Error(`${answer.url} answered ${answer.status}`);
  if (!document.success) throw new Error(`${answer.url} is no OpenID configuration`);
  const { issuer } = document.data;
  if (!isSameIssuer(config.issuer, issuer))
    throw new Error(`The issuer is set to "${config.issuer}", but calls itself "${issuer}"`);
  // The library checks each of the other fields when it uses it.
  return document.data as oauth.AuthorizationServer;
};
