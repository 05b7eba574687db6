import { personalToken, signUpAdmin } from "./accounts.ts";
import { accessOf, filled, parameterNamesIn } from "./openapi.ts";

/** The rows of every access.ts: for each operation id, `[statuses, request?]`. */
export const rows = Object.assign(
  {},
  ...Object.values(
    import.meta.glob(["../core/access.ts", "../features/*/access.ts"], {
      eager: true,
      import: "default",
    }),
  ),
);

const requiredIn = ({ parameters = [] }, place) =>
  parameters.filter((one) => one.in === place && one.required).map(({ name }) => name);

const guessedStatuses = (operation) => {
  const [rule] = operation.security.flatMap(({ bearer = [] }) => bearer);
  const helper = { read: "reading", write: "writing" }[rule] ?? rule;
  return `${accessOf(operation) === "guarded" ? helper : "open"}(${Object.keys(operation.responses)[0]})`;
};

/** Drafts an operation's row from the OpenAPI document, with dots for the rest. */
const draftRow = (operation) => {
  const fields = (names) => names.map((name) => `${/\W/.test(name) ? `"${name}"` : name}: …`);
  const params = fields(parameterNamesIn(operation.path)).join(", ");
  const headers = fields(requiredIn(operation, "header")).join(", ");
  const search = requiredIn(operation, "query").map((name) => `${name}=…`);
  const parts = [
    params && `params: { ${params} }`,
    search.length > 0 && `search: "?${search.join("&")}"`,
    headers && `headers: { ${headers} }`,
    operation.requestBody &&
      (operation.requestBody.content["application/json"] ? "json: …" : "body: …"),
  ].filter(Boolean);
  const request = parts.length > 0 ? `, async (owner) => ({ ${parts.join(", ")} })` : "";
  return `${operation.operationId}: [${guessedStatuses(operation)}${request}],`;
};

const askForRow = (operation, fault) =>
  new Error(
    `${operation.method} ${operation.path} ${fault}. The default export of ` +
      `test/features/NAME/access.ts needs a row like this:\n\n  ${draftRow(operation)}\n\n` +
      "It gives the status for each caller (see test/support/access.ts), and a valid request.",
  );

/** An operation's expected statuses, and a function that makes a valid request for an owner. */
export const rowOf = (operation) => {
  const row = rows[operation.operationId];
  if (!row) throw askForRow(operation, "has no row");
  const [statuses, request = () => ({})] = row;
  const requestFor = async (owner) => {
    const { id, params: named, ...rest } = await request(owner);
    const params = { id, ...named };
    const missing = parameterNamesIn(operation.path).find((name) => params[name] === undefined);
    if (missing) throw askForRow(operation, `gets no {${missing}} from its row`);
    return { ...rest, params };
  };
  return { statuses, requestFor };
};

/** Sends a row's request. A redirect is not followed, since it is the answer under test. */
export const sendTo = (caller, { method, path }, { params, search = "", ...options }) =>
  caller.send(method, filled(path, params) + search, { ...options, redirect: "manual" });

/** The user whose items a row's request names. `spare` is an admin, so no caller is the last. */
export const newOwner = async (service) => ({
  ...(await service.signUp()),
  spare: await signUpAdmin(service),
});

/** For each of CALLERS, a function that makes its client. */
export const callerMakers = [
  (service) => service,
  (service) => service.signUp(),
  (service, owner) => personalToken(service, owner, "read"),
  (service, owner) => personalToken(service, owner, "write"),
  (service) => signUpAdmin(service),
  (_, owner) => owner,
];
