import { TOTP } from "otpauth";

const password = "pässword for tests";
const users = {
  admin: "root",
  owner: "Café's owner",
  forgetful: "忘れた",
  disabled: "disabled",
  member: "member",
  guarded: "guarded",
};

const DRAFTS = [
  { message: "https://example.com/?a=1&b=%20#c", tags: ["Rust", "to read", "c++"] },
  { message: ' "Quoted", it\'s\r\nsplit\n\tand padded \\N ', tags: ["a,b", 'say "hi"', "rust"] },
  { message: "=SUM(A1:A2)", tags: ["-1", "'", "NULL", "{x}", "back\\slash"] },
  {
    message: "Straße 日本語 עברית 👩‍👩‍👧 e\u0301 \u2028 <b>$1</b>",
    tags: ["Straße", "lang/日本語", "🏷️"],
  },
  { message: "'; select 1; -- untagged", tags: [] },
  { message: 'A <title> & "more"\nhttps://example.com/straße\n  A note', tags: ["a,b", "🏷️"] },
];

const QUERIES = ["#RUST not #c++", "tag:STRASSE", "tag:lang/*", "padded", "is:untagged"];

/** A group with a second member, a content by each, and an invitation that nobody has used. */
const formGroup = async ({ post }, owner, member) => {
  const { id } = await post("/v1/groups", owner, { name: "Reading & <writing> ✓" });
  const invite = async (role) => (await post(`/v1/groups/${id}/invitations`, owner, { role })).code;
  await post("/v1/groups/join", member, { code: await invite("editor") });
  await post(`/v1/contents?group=${id}`, owner, { message: "By the owner", tags: ["Rust"] });
  await post(`/v1/contents?group=${id}`, member, { message: "By the member", tags: ["ours"] });
  return { id, invitation: await invite("reader") };
};

/** Shares part of a library, and puts one more content of that part in the trash. */
const shareAndDiscard = async ({ send, post }, token, group?) => {
  const at = (path, query = {}) =>
    `${path}?${new URLSearchParams({ ...query, ...(group && { group }) })}`;
  const { url } = await post(at("/v1/shares"), token, { title: "Shared ✓", q: "#rust" });
  const draft = { message: "Thrown away, 'for now'", tags: ["rust", "Rückkehr"] };
  const discarded = await post(at("/v1/contents"), token, draft);
  await send("DELETE", at(`/v1/contents/${discarded.id}`, { trash: true }), token);
  return { search: group ? `?group=${group}` : "", share: new URL(url).pathname, discarded };
};

const confirmAddress = async ({ send }, token, peers) => {
  const email = "owner+pinned@example.com";
  await send("PUT", "/v1/me/email", token, { email, password });
  await send("POST", "/v1/me/email/confirm", token, { code: (await peers.nextMail()).code });
  return email;
};

/** One code of each kind is used up, so that a test can see that it stays so. */
const addSecondStep = async ({ post }, token) => {
  const { secret } = await post("/v1/me/totp", token, { password });
  const otp = new TOTP({ secret }).generate();
  const { recoveryCodes } = await post("/v1/me/totp/confirm", token, { otp });
  const [spent, recoveryCode] = recoveryCodes;
  await post("/login", undefined, { username: users.guarded, password, otp: spent });
  return { secret, recoveryCode, used: [otp, spent] };
};

/** Uses a running release as people would, and gives what it handed out and answered. */
export const use = async (url, { peers, createAdmin, rotateKey }) => {
  const send = async (method, path, token?, body?) => {
    const isForm = body instanceof URLSearchParams;
    const headers = {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(!isForm && { "Content-Type": "application/json" }),
    };
    const answer = await fetch(url + path, {
      method,
      headers,
      body: isForm ? body : JSON.stringify(body),
    });
    if (!answer.ok) throw new Error(`${method} ${path}: ${answer.status} ${await answer.text()}`);
    return answer;
  };
  const get = async (path, token?) => (await send("GET", path, token)).json();
  const post = async (path, token, body?) => (await send("POST", path, token, body)).json();
  const register = (username) => post("/register", undefined, { username, password });
  const logIn = (username) => post("/login", undefined, { username, password });

  createAdmin(users.admin, password);
  for (const name of [users.owner, users.member, users.guarded]) await register(name);
  const [forgetful, disabled] = [await register(users.forgetful), await register(users.disabled)];
  const oldKey = await logIn(users.owner);
  rotateKey();
  for (let tries = 0; (await get("/.well-known/jwks.json")).keys.length < 2; tries++) {
    if (tries === 100) throw new Error("The release didn't notice the new key.");
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  const [newKey, loggedOut] = [await logIn(users.owner), await logIn(users.owner)];
  await send("POST", "/v1/logout", loggedOut);
  const admin = await logIn(users.admin);
  await send("PATCH", `/v1/admin/users/${disabled}`, admin, { disabled: true });
  const { code: resetCode } = await post(`/v1/admin/users/${forgetful}/reset-code`, admin);

  const credentials = { username: users.owner, password };
  const grant = (form) => post("/oauth/token", undefined, new URLSearchParams(form));
  const { refresh_token } = await grant({ grant_type: "password", ...credentials });
  const refreshed = await grant({ grant_type: "refresh_token", refresh_token });
  const session = await send("POST", "/v1/session", undefined, credentials);
  const [cookie] = session.headers.get("set-cookie").split(";");
  const personal = async (scope, expiresAt?) =>
    (await post("/v1/me/tokens", newKey, { name: `To ${scope} ✓`, scope, expiresAt })).token;
  const bearers = {
    oldKey,
    newKey,
    admin,
    member: await logIn(users.member),
    guarded: await logIn(users.guarded),
    outsider: await peers.logInOutside(url),
    accessToken: refreshed.access_token,
    readToken: await personal("read"),
    writeToken: await personal("write", "2999-01-01T00:00:00.000Z"),
  };

  const ids = [];
  for (const draft of DRAFTS) ids.push((await post("/v1/contents", newKey, draft)).id);
  await post("/v1/contents", admin, { message: "Another user's", tags: ["RUST"] });
  const path = `/v1/contents/${ids[0]}`;
  const edited = await send("PATCH", path, newKey, { tags: [...DRAFTS[0].tags, "edited"] });
  const client = { send, post };
  const group = await formGroup(client, newKey, bearers.member);
  const libraries = [
    await shareAndDiscard(client, newKey),
    await shareAndDiscard(client, newKey, group.id),
  ];
  const email = await confirmAddress(client, newKey, peers);
  const secondStep = await addSecondStep(client, bearers.guarded);
  const outside = { issuer: peers.provider.issuer, user: await get("/v1/me", bearers.outsider) };
  const tokens = {
    madeAt: new Date().toISOString(),
    password,
    users,
    bearers,
    loggedOut,
    refreshToken: refreshed.refresh_token,
    cookie,
    resetCode,
    group,
    libraries,
    email,
    secondStep,
    outside,
  };

  // Personal tokens come last, since using one changes its lastUsedAt.
  const readBack = async () => {
    const answers = [];
    const ask = async (bearer, path) => {
      answers.push({ bearer, path, body: await get(path, bearers[bearer]) });
      return answers.at(-1).body;
    };
    const askSecondPage = async (bearer, list) => {
      const { nextCursor } = await get(`${list}?limit=2`, bearers[bearer]);
      await ask(bearer, `${list}?limit=2&cursor=${encodeURIComponent(nextCursor)}`);
    };
    const { items: contents } = await ask("oldKey", "/v1/contents?count=true");
    for (const path of ["/v1/tags", "/v1/me/logins", "/v1/me/tokens", "/.well-known/jwks.json"]) {
      await ask("newKey", path);
    }
    await ask("newKey", "/get-contents?tag=rust");
    for (const q of QUERIES) await ask("newKey", `/v1/contents?q=${encodeURIComponent(q)}`);
    for (const list of ["/v1/contents", "/v1/tags", "/v1/me/logins"])
      await askSecondPage("newKey", list);
    for (const list of ["/v1/contents", "/v1/tags", "/v1/admin/users"]) await ask("admin", list);
    await askSecondPage("admin", "/v1/admin/users");
    for (const bearer of ["newKey", "member"]) {
      for (const path of ["/v1/groups", `/v1/groups/${group.id}/members`]) await ask(bearer, path);
      for (const list of ["/v1/contents", "/v1/tags"])
        await ask(bearer, `${list}?group=${group.id}`);
    }
    await ask("newKey", `/v1/groups/${group.id}/invitations`);
    for (const { search, share } of libraries) {
      for (const list of ["/v1/shares", "/v1/trash"]) await ask("newKey", list + search);
      await ask(undefined, `${share}/items`);
    }
    await ask("newKey", "/v1/me/email");
    await ask("guarded", "/v1/me/totp");
    await ask("outsider", "/v1/me/identities");
    for (const bearer of Object.keys(bearers)) await ask(bearer, "/v1/me");
    return { contents, tagged: { path, etag: edited.headers.get("etag") }, answers };
  };
  const download = async (path) =>
    Buffer.from(await (await send("GET", path, newKey)).arrayBuffer());
  return { tokens, readBack, download };
};
