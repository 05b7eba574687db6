import { FatalError } from "../../runtime/fatal-error.ts";

/** An address as libpq sees it: `host`, `port`, `sslmode` and so on. Lists have commas. */
export type Keywords = Record<string, string | undefined>;

/** `reason` must never quote the URL, since any part of a malformed one can be the password. */
export const invalidAddress = (reason: string): FatalError =>
  new FatalError(`The database address is not valid: ${reason}`);

const decode = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};

/** Splits `a:1,b:2` into libpq's two lists, the hosts `a,b` and the ports `1,2`. */
export const splitHosts = (list: string): Keywords => {
  const parts = list.split(",").map((item) => {
    const [, inBrackets, name, port] = /^(?:\[(.*)\]|([^:]*))(?::(.*))?$/.exec(item) ?? [];
    // More than one colon means an IPv6 address without brackets, which has no port.
    return port?.includes(":") ? [item, ""] : [inBrackets ?? name ?? item, port ?? ""];
  });
  const column = (index: number) =>
    parts.some((part) => part[index]) ? parts.map((part) => part[index]).join(",") : undefined;
  return { host: column(0), port: column(1) };
};

const URL_PARTS = /^[^:]*:\/\/(?:([^/?]*)@)?([^/?]*)\/?([^?#]*)\??([^#]*)/s;
// URL libraries write a space as "+", so it is read as one. A password keeps its "+", as in libpq.
const KEEPS_PLUS = /^(ssl)?password$/;

/**
 * An unencoded "/" or "?" in a password ends the login early, and leaves its "@" in the path or the
 * query. The search is wider if what was taken for `host:port` could be `user:password`.
 */
const hasStrayAt = (url: string, hostMayBeLogin: boolean): boolean => {
  const afterHosts = url.slice(url.indexOf("://") + 3).replace(/^[^/?]*/, "");
  const mayHoldAt = /[?&](user|password|sslpassword|application_name|options)=[^&]*/g;
  const stray = hostMayBeLogin ? /^\/[^?]*@|^\?.*@/ : /^[^=]*@.*[/:.]/;
  return stray.test(afterHosts.replace(mayHoldAt, ""));
};

/** Parses a `postgres://` URL. `new URL` would fail on several hosts or an unencoded password. */
export const parseUrl = (url: string): Keywords => {
  const [, login, hosts = "", path = "", query = ""] = URL_PARTS.exec(url.trim()) ?? [];
  const [user = "", ...password] = login?.split(":") ?? [];
  const { host, port } = splitHosts(hosts);
  const hasBadPort = /[^\d,]/.test(port ?? "") || /^[^[].*:.*:/.test(hosts.split(",")[0] ?? "");
  if (hasBadPort || hasStrayAt(url, login === undefined && hosts.includes(":"))) {
    throw invalidAddress(
      'its port is no number, or an "@" is out of place. In the URL, percent-encode the password ' +
        "and the database's name: %2F for /, %3F for ?, %40 for @, %23 for #",
    );
  }
  const parts = { user, password: password.join(":"), host, port, dbname: path };
  const parameters = query.split("&").map((pair) => {
    const [key = "", ...pieces] = pair.split("=");
    const value = pieces.join("=");
    return [decode(key), KEEPS_PLUS.test(key) ? value : value.replaceAll("+", " ")];
  });
  return Object.fromEntries(
    [...Object.entries(parts), ...parameters].flatMap(([key, value]) =>
      key && value ? [[key, decode(value)]] : [],
    ),
  );
};
