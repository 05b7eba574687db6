import { type KeyRing, openBcryptHasher } from "#kit/auth";
import { type AsyncResult, done, ok } from "#kit/domain";
import { limitsFrom } from "#kit/http";
import { measurePools } from "#kit/postgres";
import { type Closers, createTtlCache, type Logger, type Metrics } from "#kit/runtime";
import type { Config } from "./config.ts";
import { type Accounts, createAccounts } from "./domain/accounts/accounts.ts";
import { type Authentication, createAuthentication } from "./domain/accounts/authentication.ts";
import type { LoginMethods } from "./domain/accounts/login-methods.ts";
import { createLoginThrottle, type LoginThrottle } from "./domain/accounts/login-throttle.ts";
import type { SetUp } from "./domain/accounts/new-user.ts";
import type { SecondStep } from "./domain/accounts/otp.ts";
import { createSessions, type Sessions } from "./domain/accounts/sessions.ts";
import type { TokenSigner } from "./domain/accounts/token-signer.ts";
import { caching } from "./domain/cache/caching.ts";
import { type ChangeFeed, publishing } from "./domain/changes/changes.ts";
import type { ContentRepository } from "./domain/contents/content-repository.ts";
import { withGroupLimit } from "./domain/groups/limit.ts";
import { groupAccess, type Owners } from "./domain/groups/owners.ts";
import type { Importer } from "./domain/import-export/importer.ts";
import { createMail, type Mail, noMail } from "./domain/mail/mail.ts";
import { createNotifier } from "./domain/mail/notices.ts";
import { mailedCodeTrader } from "./domain/mail/reset.ts";
import { canLogInWith, type IdentityRepository } from "./domain/outside-login/identity.ts";
import type { OutsideLogin } from "./domain/outside-login/outside-login.ts";
import { createOutsideLogin } from "./domain/outside-login/outside-login.ts";
import { publishingSearches } from "./domain/searches/publishing.ts";
import { type Admit, createAdmission, visitLimits } from "./domain/shares/admission.ts";
import { type OpenShare, shareOpener } from "./domain/shares/opening.ts";
import type { Storage } from "./domain/storage.ts";
import { createTitles, type Titles } from "./domain/titles/titles.ts";
import { publishingTrash, withTrash } from "./domain/trash/wrappers.ts";
import { createSecondStep } from "./domain/two-step/second-step.ts";
import { createTwoStep, type TwoStep } from "./domain/two-step/two-step.ts";
import { RIGHTS_TTL_MS, withRevocationCache } from "./infrastructure/auth/revocation-cache.ts";
import { createTokenSigner } from "./infrastructure/auth/token-signer.ts";
import { cacheCounter, openCache } from "./infrastructure/cache/open.ts";
import { openDatabase } from "./infrastructure/database.ts";
import { createImporter } from "./infrastructure/import-export/importer.ts";
import { type Outbox, openOutbox } from "./infrastructure/mail/outbox.ts";
import { memoryChangeFeed } from "./infrastructure/memory/changes/feed.ts";
import { memoryContents } from "./infrastructure/memory/contents/repository.ts";
import { memoryOutside } from "./infrastructure/memory/outside-login/storage.ts";
import { memoryStorage } from "./infrastructure/memory/storage.ts";
import { providersIn } from "./infrastructure/outside-login/providers.ts";
import { openPostgresChangeFeed } from "./infrastructure/postgres/changes/feed.ts";
import { postgresContents } from "./infrastructure/postgres/contents/repository.ts";
import { postgresOutside } from "./infrastructure/postgres/outside-login/storage.ts";
import { postgresStorage } from "./infrastructure/postgres/storage.ts";
import { pageReader } from "./infrastructure/titles/page-reader.ts";
import { totp } from "./infrastructure/two-step/totp.ts";

/** Every repository and service. Each is a record of functions whose failures are values. */
export type Dependencies = Storage & {
  signer: TokenSigner;
  loginThrottle: LoginThrottle;
  authentication: Authentication;
  sessions: Sessions;
  accounts: Accounts;
  loginMethods: LoginMethods;
  owners: Owners; // #only groups
  // #region two-step
  secondStep: SecondStep;
  twoStep: TwoStep;
  // #endregion
  // #region mail
  outbox: Outbox;
  mail: Mail;
  // #endregion
  // #region outside-login
  identities: IdentityRepository;
  outsideLogin: OutsideLogin;
  // #endregion
  // #region tagger
  contents: ContentRepository;
  changes: ChangeFeed;
  importer: Importer;
  titles: Titles;
  visits: { admit: Admit; open: OpenShare };
  graphql: { count: (labels: OperationLabels) => AsyncResult<void, never> };
  /** An older name of `loginThrottle`, kept for code that uses it. */
  guessing: LoginThrottle;
  /** An older name of `loginMethods`, kept for code that uses it. */
  waysIn: LoginMethods;
  // #endregion
};

type OperationLabels = Record<"transport" | "type" | "outcome", string>; // #only tagger

type Resources = { config: Config; log: Logger; keys: KeyRing; metrics: Metrics; closers: Closers };

/** Opens the database, and makes each dependency from those above it. */
export const wire = async (resources: Resources): Promise<Dependencies> => {
  const { config, log, keys, metrics, closers } = resources;
  const logOf = (context: string) => log.child({ context });

  const database = await openDatabase(config.database, logOf("database"), closers);
  const inMemory = database.kind === "memory";
  if (!inMemory) measurePools(database, metrics);
  const rights = createTtlCache(RIGHTS_TTL_MS);
  const stored = inMemory ? memoryStorage(database) : postgresStorage(database);
  const storage = withRevocationCache(stored, rights);
  const owners = { accessOf: rights.cached(groupAccess(storage.groups)) }; // #only groups

  const hasher = openBcryptHasher(config.auth, metrics, closers);
  const signer = createTokenSigner(keys);
  const loginThrottle = createLoginThrottle(storage, hasher, config.auth);
  const authentication = createAuthentication(storage, signer);
  const secondStep = createSecondStep(storage.authenticators, loginThrottle, totp); // #only two-step
  // #region mail
  const { outbox, post } = await openOutbox(config, logOf("mail"), closers);
  const notify = createNotifier(storage, post);
  const tradeMailedCode = post && mailedCodeTrader(storage, loginThrottle, config.auth);
  // #endregion
  const sessions = createSessions({
    logins: storage.logins,
    loginThrottle,
    secondStep, // #only two-step
    signer,
    policy: config.auth,
  });
  const { transaction } = database;
  // Store here whatever else a new user starts with. If this fails, the user is not created.
  const onNewUser: SetUp["onNewUser"] = async () => done;
  const accounts = createAccounts({
    transaction,
    onNewUser,
    storage,
    loginThrottle,
    secondStep, // #only two-step
    hasher,
    isLastOwner: storage.groups.isNeeded, // #only groups
    tradeMailedCode, // #only mail
    notify, // #only mail
    policy: config.auth,
  });
  // #region two-step
  const twoStep = createTwoStep({
    ...storage,
    accounts,
    loginThrottle,
    notify, // #only mail
    totp,
  });
  // #endregion
  // #region outside-login
  const providers = providersIn(config, logOf("outside-login"));
  const canLogIn = canLogInWith(providers, config.auth);
  const outside = inMemory
    ? memoryOutside(database, canLogIn)
    : postgresOutside(database, canLogIn);
  const unlink = rights.invalidating(outside.identities.unlink);
  const identities = { ...outside.identities, unlink };
  const outsideLogin = createOutsideLogin({
    ...storage,
    transaction,
    onNewUser,
    identities,
    flows: outside.flows,
    providers,
    notify, // #only mail
    policy: config.auth,
  });
  // #endregion
  // #region mail
  const mailParts = {
    ...storage,
    accounts,
    sessions,
    loginThrottle,
    notify,
    hasOtherWayIn: outsideLogin.hasWayIn, // #only outside-login
    policy: config.auth,
  };
  const mail = post ? createMail(mailParts, post) : noMail;
  // #endregion
  const offered = {
    passwords: config.auth.passwords, // #only outside-login
    registration: config.auth.registration,
    providers: [...providers.values()].map(({ id, label }) => ({ id, label })), // #only outside-login
    mail: post !== undefined, // #only mail
  };
  const loginMethods = { describe: async () => ok(offered) };

  // #region tagger
  const limitMiB = config.api.library_limit_mib;
  const library = inMemory
    ? memoryContents(database, limitMiB)
    : postgresContents(database, { limitMiB, maxWaitMs: limitsFrom(config).timeoutMs });
  const cache = await openCache(config.cache, logOf("cache"), closers);
  const cached = cache ? caching(library, cache, cacheCounter(metrics)) : library;
  const changes = inMemory
    ? memoryChangeFeed().feed
    : await openPostgresChangeFeed(database.db.$client, database.direct, logOf("changes"), closers);
  const trash = publishingTrash(storage.trash, changes);
  const contents = withTrash(publishing(cached, changes), trash);

  const importer = createImporter(contents, config.api.import_limit_mib);
  const readPage = config.links.fetch_titles
    ? pageReader(config.links, logOf("titles"))
    : undefined;
  const titles = createTitles(readPage);
  const admit = createAdmission(visitLimits(config.shares, config.api));
  const visits = { admit, open: shareOpener(storage.shares) };
  const countOperation = metrics.counter({
    name: "graphql_operations_total",
    help: "GraphQL operations.",
    labels: ["transport", "type", "outcome"],
  });
  // #endregion

  return {
    ...storage,
    signer,
    loginThrottle,
    authentication,
    sessions,
    accounts,
    loginMethods,
    // #region groups
    owners,
    groups: withGroupLimit(storage.groups, config.groups),
    // #endregion
    // #region two-step
    secondStep,
    twoStep,
    // #endregion
    // #region mail
    outbox,
    mail,
    // #endregion
    // #region outside-login
    identities,
    outsideLogin,
    // #endregion
    // #region tagger
    contents,
    changes,
    trash,
    searches: publishingSearches(storage.searches, changes),
    importer,
    titles,
    visits,
    graphql: { count: async (labels) => ok(countOperation(labels)) },
    guessing: loginThrottle,
    waysIn: loginMethods,
    // #endregion
  };
};
