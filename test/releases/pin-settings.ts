const TEN_YEARS = 10 * 365 * 86_400;

/** A value for each key. No address here is connected to: it is replaced, dropped or unused. */
const VALUES = {
  database: {
    kind: "postgres",
    directory: "data",
    url: "postgres://127.0.0.1/pinned",
    direct_url: "postgres://127.0.0.1/pinned",
    host: "127.0.0.1",
    port: 5432,
    dbname: "pinned",
    user: "pinned",
    password: "pinned",
    ssl: false,
    pool_size: 4,
    prepare: true,
    statement_timeout_seconds: 30,
    bulk_timeout_seconds: 60,
  },
  api: {
    host: "127.0.0.1",
    port: 0,
    cors_origins: ["https://example.com"],
    trusted_proxies: ["10.0.0.0/8"],
    public_url: "https://example.com",
    library_limit_mib: 100,
    import_limit_mib: 5,
    max_requests: 100,
    request_timeout_seconds: 30,
    drain_seconds: 0,
    shutdown_timeout_seconds: 5,
  },
  auth: {
    registration: "open",
    registrations_per_hour: 100,
    min_password_length: 10,
    bcrypt_cost: 4,
    hashing_queue: 16,
    login_token_seconds: TEN_YEARS,
    access_token_seconds: TEN_YEARS,
    refresh_token_seconds: TEN_YEARS,
    refresh_grace_seconds: 5,
    reset_code_seconds: TEN_YEARS,
    failures_per_account: 5,
    failures_per_address: 50,
    failure_window_seconds: 60,
  },
  metrics: { token: "for-tests-only" },
  log: { level: "info" },
  cache: { url: "redis://127.0.0.1:1", memory_mib: 1 },
  mail: { url: "smtp://127.0.0.1:1", from: "pinned@example.com" },
  shares: { visits_per_minute: 60 },
  // No one provider may have every key, so there is one of each kind.
  providers: {
    pinned: {
      label: "Pinned",
      issuer: "http://127.0.0.1:1",
      client_id: "id",
      client_secret: "secret",
      scope: "openid profile",
      signup: true,
      timeout_seconds: 30,
    },
    plain: {
      authorization_url: "http://127.0.0.1:1/authorize",
      token_url: "http://127.0.0.1:1/token",
      userinfo_url: "http://127.0.0.1:1/user",
      id_field: "id",
      name_field: "login",
      client_id: "id",
    },
  },
};

/**
 * A value for every setting of a release. `faultsOf` gives the release's error for a configuration,
 * and the error for an unknown key lists the known ones.
 */
export const everySetting = (faultsOf) => {
  const listedFor = (toml) => {
    const list = /(?:sections|keys here) are (.*)/.exec(faultsOf(toml))?.[1];
    if (!list) throw new Error(`The release doesn't list its settings when given: ${toml}`);
    return list.split(", ");
  };
  const checked = (path, values = {}) => {
    const keys = listedFor(`${path}.unknown = 1`);
    const lacking = keys.find((key) => values[key] === undefined);
    if (lacking) throw new Error(`Give ${path}.${lacking} a value in pin-settings.ts.`);
    return Object.fromEntries(keys.map((key) => [key, values[key]]));
  };
  const tableFor = (section) => {
    if (section !== "providers") return checked(section, VALUES[section]);
    // Its tables have names of the operator's choosing.
    checked("providers.any", Object.assign({}, ...Object.values(VALUES.providers)));
    return VALUES.providers;
  };
  return Object.fromEntries(listedFor("[unknown]").map((section) => [section, tableFor(section)]));
};
