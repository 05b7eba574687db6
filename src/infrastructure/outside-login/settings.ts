import { z } from "zod";
import { ANY_NAME, flag, type Settings, text, timeout } from "#kit/runtime";

export type ProviderConfig = {
  label?: string;
  issuer?: string;
  authorization_url?: string;
  token_url?: string;
  userinfo_url?: string;
  id_field?: string;
  name_field?: string;
  client_id: string;
  client_secret?: string;
  scope?: string;
  signup?: boolean;
  timeout_seconds?: number;
};

export type ProvidersConfig = { providers: Record<string, ProviderConfig> };

const isSafe = (address: string) => {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, username, password } = new URL(address);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return !username && !password && (protocol === "https:" || (protocol === "http:" && isLoopback));
};

const url = text.refine(isSafe, "must be an https:// URL with no user; http:// only on loopback");

const ENDPOINTS = ["authorization_url", "token_url", "userinfo_url"] as const;

const provider = z
  .strictObject(
    {
      label: text.optional(),
      issuer: url.optional(),
      authorization_url: url.optional(),
      token_url: url.optional(),
      userinfo_url: url.optional(),
      id_field: text.optional(),
      name_field: text.optional(),
      client_id: z.string("is required, as text in quotes").min(1, "must not be empty"),
      client_secret: text.optional(),
      scope: text.optional(),
      signup: flag.optional(),
      timeout_seconds: timeout.optional(),
    },
    "must be a section, such as [providers.company]",
  )
  .superRefine((keys, context) => {
    const faulty = keys.issuer
      ? [...ENDPOINTS, "id_field" as const].filter((key) => keys[key])
      : ENDPOINTS.filter((key) => !keys[key]);
    const message = keys.issuer
      ? "can't be set beside issuer"
      : "is required, unless issuer is set";
    for (const key of faulty) context.addIssue({ code: "custom", path: [key], message });
  });

export const providerSettings: Settings<ProvidersConfig> = { providers: { [ANY_NAME]: provider } };
