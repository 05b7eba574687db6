import { z } from "zod";
import { ANY_NAME, flag, oneOf, type Settings, text, timeout, whole } from "#kit/runtime";

export type AuthMethod = "client_secret_basic" | "client_secret_post";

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
  auth_method?: AuthMethod;
  scope?: string;
  require?: Record<string, string | number | boolean>;
  max_age_seconds?: number;
  moved_from?: string;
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

const isTable = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** TOML reads the unquoted key `a.b` as a table within a table. */
const pathsIn = (table: object): [string, unknown][] =>
  Object.entries(table).flatMap(([name, value]) =>
    isTable(value)
      ? pathsIn(value).map(([rest, leaf]): [string, unknown] => [`${name}.${rest}`, leaf])
      : [[name, value]],
  );

const claims = z.preprocess(
  (value) => (isTable(value) ? Object.fromEntries(pathsIn(value)) : value),
  z.record(
    z.string(),
    z.union([text, z.number(), z.boolean()], "must be one text, number, true or false"),
    'must be a table, such as { groups = "staff" }',
  ),
);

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
      auth_method: oneOf("client_secret_basic", "client_secret_post").optional(),
      scope: text.optional(),
      require: claims.optional(),
      max_age_seconds: whole(0, 365 * 86_400).optional(),
      moved_from: url.optional(),
      signup: flag.optional(),
      timeout_seconds: timeout.optional(),
    },
    "must be a section, such as [providers.company]",
  )
  .superRefine((keys, context) => {
    const fault = (key: string, message: string) =>
      context.addIssue({ code: "custom", path: [key], message });
    if (keys.issuer) {
      for (const key of [...ENDPOINTS, "id_field"] as const) {
        if (keys[key]) fault(key, "can't be set beside issuer");
      }
    } else {
      for (const key of ENDPOINTS) if (!keys[key]) fault(key, "is required, unless issuer is set");
      if (keys.max_age_seconds !== undefined) fault("max_age_seconds", "needs issuer");
    }
    if (keys.auth_method && !keys.client_secret) fault("auth_method", "needs client_secret");
  });

export const providerSettings: Settings<ProvidersConfig> = { providers: { [ANY_NAME]: provider } };
