import { readFileSync } from "node:fs";
import type { DatabaseConfig } from "../../runtime/config/settings.ts";
import { codeOf } from "../../runtime/fatal-error.ts";
import { invalidAddress, type Keywords } from "./url.ts";

const WEAKEST_FIRST = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const SPELLINGS: Keywords = { false: "disable", true: "verify-full", "no-verify": "require" };
// libpq's keywords for TLS, by the name of the matching option in Node.
const FILES = {
  ca: "sslrootcert",
  cert: "sslcert",
  key: "sslkey",
  crl: "sslcrl",
  pfx: "sslidentity",
};
const TEXTS = {
  passphrase: "sslpassword",
  minVersion: "ssl_min_protocol_version",
  maxVersion: "ssl_max_protocol_version",
};
const DETAILS = Object.values({ ...FILES, ...TEXTS });

export const TLS_KEYWORDS: string[] = [...DETAILS, "sslmode", "ssl", "requiressl", "sslaccept"];

export type Tls = false | "prefer" | "require" | object;

/** The strongest mode that the URL or the `ssl` key asks for. PGSSLMODE counts if neither does. */
const modeOf = (url: Keywords, key: DatabaseConfig["ssl"], env: Keywords, warnings: string[]) => {
  const named = (text: string): string => {
    const mode = SPELLINGS[text] ?? text;
    if (WEAKEST_FIRST.includes(mode)) return mode;
    warnings.push(`sslmode is none of ${WEAKEST_FIRST.join(", ")}, so it counts as verify-full`);
    return "verify-full";
  };
  const written = url.sslmode ?? url.ssl ?? (url.requiressl === "1" ? "require" : undefined);
  const strict =
    url.sslrootcert === "system" || (url.sslaccept === "strict" && written !== "disable");
  const fallback = key === undefined ? (env.PGSSLMODE ?? env.PGSSL) : undefined;
  const implied = DETAILS.some((name) => url[name]) ? "require" : undefined;
  const asked = [written ?? fallback ?? implied, strict ? "verify-full" : undefined, key]
    .filter((mode) => mode !== undefined)
    .map((mode) => named(String(mode)));
  const mode = WEAKEST_FIRST.findLast((each) => asked.includes(each)) ?? "prefer";
  if (new Set(asked).size > 1 && (key !== undefined || written === "disable")) {
    warnings.push(`The database's TLS settings disagree, so the strongest holds: ${mode}`);
  }
  return mode;
};

/** Translates libpq's TLS keywords, their variables and the `ssl` key into the driver's option. */
export const tlsFor = (
  url: Keywords,
  key: DatabaseConfig["ssl"],
  env: Keywords,
  warnings: string[],
): Tls => {
  const mode = modeOf(url, key, env, warnings);
  if (mode === "disable") return false;
  const optional = mode === "allow" || mode === "prefer";
  const details: Record<string, string | Buffer> = {};
  for (const [option, name] of Object.entries({ ...FILES, ...TEXTS })) {
    const variable = `PG${name.replaceAll("_", "").toUpperCase()}`;
    // With certificates or other TLS options, the driver can't fall back to plain text.
    if (optional && env[variable]) warnings.push(`${variable} is not used without sslmode=require`);
    const value = url[name] ?? (optional ? undefined : env[variable]);
    if (value === "system" && !mode.startsWith("verify")) {
      warnings.push(`${variable} is not used without sslmode=verify-full`);
    }
    if (!value || (option === "ca" && value === "system")) continue;
    try {
      details[option] = option in FILES ? readFileSync(value) : value;
    } catch (error) {
      if (url[name]) throw invalidAddress(`can't read the file in ${name} (${codeOf(error)})`);
      warnings.push(`${variable} is not used, since its file can't be read`);
    }
  }
  // In a URL written for Prisma, sslcert names the certificate authority's file.
  if (url.sslaccept === "strict" && details.cert && !details.key && !details.ca) {
    const { cert: ca, ...others } = details;
    return { ...others, ca };
  }
  if (mode === "verify-full") return details;
  if (details.ca) return { ...details, checkServerIdentity: () => undefined };
  // Anyone can get a certificate from a public authority, so without `ca` the name is checked too.
  if (mode === "verify-ca") return details;
  if (Object.keys(details).length > 0) return { ...details, rejectUnauthorized: false };
  return optional ? "prefer" : "require";
};
