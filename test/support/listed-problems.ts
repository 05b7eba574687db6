import { operations } from "./openapi.ts";

// The log names a request by its route's pattern, in which only an id is filled in.
const isLoggedAs = (template, path) => {
  const [declared, logged] = [template.split("/"), path.replace(/(.)\/$/, "$1").split("/")];
  const fits = (part, index) =>
    part === logged[index] || (part.startsWith("{") && /^:|^[\da-f-]{36}$/i.test(logged[index]));
  return declared.length === logged.length && declared.every(fits);
};

const isListed = ({ responses }, { status, code }) => {
  const { description = "", content = {} } = responses[status] ?? {};
  // An OAuth error is logged under another code than is sent, so only its status is checked.
  const isOAuth = content["application/json"]?.schema?.$ref?.endsWith("/OAuthError");
  return isOAuth || description.includes(`\`${code}\``);
};

/** No contract lists these: `client_gone` is never sent, and a 405 belongs to no operation. */
const NO_ROUTES_ANSWER = ["client_gone", "method_not_allowed"];

const complaintsOf = (line) => {
  if (!line.code || !line.path || NO_ROUTES_ANSWER.includes(line.code)) return [];
  const method = line.method === "HEAD" ? "GET" : line.method;
  const operation = operations.find(
    (one) => one.method === method && isLoggedAs(one.path, line.path),
  );
  if (!operation || isListed(operation, line)) return [];
  return [
    `${method} ${operation.path} answered ${line.status} \`${line.code}\`, which openapi.json ` +
      `doesn't list for it. Add that row of the error table to \`fails\` in the contract ` +
      `${operation.operationId}, and run \`npm run openapi\`.`,
  ];
};

/**
 * Fails if the log shows a problem that its route's contract doesn't list. The compiler can't see
 * what a handler throws, so every test's log is checked.
 */
export const checkProblemsAreListed = (logLines) => {
  const complaints = new Set(logLines.flatMap(complaintsOf));
  if (complaints.size > 0) throw new Error([...complaints].join("\n"));
};
