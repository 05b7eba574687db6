const password = "pässword for tests";
const users = { admin: "root", owner: "Zoë O'Neil", forgetful: "忘れた", disabled: "disabled" };

const DRAFTS = [
  { message: "https://example.com/?a=1&b=%20#c", tags: ["Rust", "to read", "c++"] },
  { message: ' "Quoted", it\'s\r\nsplit\n\tand padded \\N ', tags: ["a,b", 'say "hi"', "rust"] },
  { message: "=SUM(A1:A2)", tags: ["-1", "'", "NULL", "{x}", "back\\slash"] },
  {
    message: "Straße 日本語 עברית 👩‍👩‍👧 e\u0301 \u2028 <b>$1</b>",
    tags: ["Straße", "lang/日本語", "🏷️"],
  },
  { message: "'; select 1; -- untagged", tags: [] },
];

const QUERIES = ["#RUST not #c++", "tag:STRASSE", "tag:lang/*", "padded", "is:untagged"];

/** Uses a running release as people would, and gives what it handed out and answered. */
export const use = async (url, { createAdmin, rotateKey }) => {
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
  await register(users.owner);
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
    accessToken: refreshed.access_token,
    readToken: await personal("read"),
    writeToken: await personal("write", "2999-01-01T00:00:00.000Z"),
  };

  const ids = [];
  for (const draft of DRAFTS) ids.push((await post("/v1/contents", newKey, draft)).id);
  await post("/v1/contents", admin, { message: "Another user's", tags: ["RUST"] });
  const path = `/v1/contents/${ids[0]}`;
  const edited = await send("PATCH", path, newKey, { tags: [...DRAFTS[0].tags, "edited"] });
  const tokens = {
    madeAt: new Date().toISOString(),
    password,
    users,
    bearers,
    loggedOut,
    refreshToken: refreshed.refresh_token,
    cookie,
    resetCode,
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
    for (const bearer of Object.keys(bearers)) await ask(bearer, "/v1/me");
    return { contents, tagged: { path, etag: edited.headers.get("etag") }, answers };
  };
  const download = async (path) =>
    Buffer.from(await (await send("GET", path, newKey)).arrayBuffer());
  return { tokens, readBack, download };
};
