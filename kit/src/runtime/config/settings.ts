import ipaddr from "ipaddr.js";
import { z } from "zod";
import type { Project } from "../project.ts";
import { flag, listOf, oneOf, type Settings, text, timeout, whole } from "./keys.ts";

/** The configuration's section [database]. */
export type DatabaseConfig = {
  kind: "embedded" | "postgres" | "memory";
  directory: string;
  url?: string;
  direct_url?: string;
  host?: string;
  port?: number;
  dbname?: string;
  user?: string;
  password?: string;
  ssl?: boolean | "prefer" | "require" | "verify-full";
  pool_size: number;
  prepare: boolean;
  statement_timeout_seconds: number;
  bulk_timeout_seconds: number;
};

export type ApiConfig = {
  host: string;
  port: number;
  /** Without a trailing slash. */
  public_url?: string;
  cors_origins: string[];
  trusted_proxies: string[];
  max_requests: number;
  request_timeout_seconds: number;
  drain_seconds: number;
  shutdown_timeout_seconds: number;
};

/** The sections of the configuration that the kit itself reads. */
export type KitConfig = {
  database: DatabaseConfig;
  api: ApiConfig;
  metrics: { token?: string };
  log: { level: "debug" | "info" | "warn" | "error" | "silent" };
};

const postgresUrl = text.regex(/^postgres(ql)?:\/\//, "must start with postgres://");
const origin = text
  .regex(
    /^(\*|[a-z][a-z\d+.-]*:\/\/[^/\s*]+)$/,
    'must be "*" or an origin such as "https://example.com", with no path',
  )
  // Normalised to what a browser sends: lower case, punycode, and no default port.
  .overwrite((value) =>
    /^https?:/.test(value) && URL.canParse(value) ? new URL(value).origin : value,
  );

const isBase = (url: string) =>
  /^https?:\/\/[^/@\s?#]+(\/[^\s?#]*)?$/i.test(url) && URL.canParse(url);
const publicUrl = text
  .refine(
    isBase,
    'must be a URL such as "https://example.com/path", with no user, query or fragment',
  )
  .overwrite((url) => (isBase(url) ? new URL(url).href.replace(/\/+$/, "") : url));

const addressRange = text.refine(
  (range) => ipaddr.isValid(range) || ipaddr.isValidCIDR(range),
  'must be an address or a range, such as "10.0.0.0/8"',
);

/** The schemas and defaults of `KitConfig`. An app adds its own sections to these. */
export const kitSettings = ({ name }: Project): Settings<KitConfig> => ({
  database: {
    kind: oneOf("embedded", "postgres", "memory").default("embedded"),
    directory: text.default(`.${name}`),
    url: postgresUrl.optional(),
    direct_url: postgresUrl.optional(),
    host: text.optional(),
    port: whole(1, 65_535).optional(),
    dbname: text.optional(),
    user: text.optional(),
    password: z.string("must be text, in quotes").optional(),
    ssl: oneOf(true, false, "prefer", "require", "verify-full").optional(),
    pool_size: whole(1, 1000).default(10),
    prepare: flag.default(true),
    statement_timeout_seconds: timeout.default(3),
    bulk_timeout_seconds: timeout.default(900),
  },
  api: {
    host: text.default("127.0.0.1"),
    port: whole(0, 65_535).default(8080),
    public_url: publicUrl.optional(),
    cors_origins: listOf(origin).default(["*"]),
    trusted_proxies: listOf(addressRange).default([]),
    max_requests: whole(1, 1_000_000_000).default(1000),
    request_timeout_seconds: timeout.default(20),
    drain_seconds: whole(0, 3600).default(0),
    shutdown_timeout_seconds: timeout.default(20),
  },
  metrics: {
    token: text.regex(/^[!-~]+$/, "must be ASCII without spaces").optional(),
  },
  log: {
    level: oneOf("debug", "info", "warn", "error", "silent").default("info"),
  },
});
