import type { FormattedExecutionResult } from "graphql";
import { ROOT } from "../root.ts";

/** Returns the response's body whatever its status, since the explorer shows errors too. */
export const send = async <Data>(
  request: { query: string; variables?: unknown },
  token?: string,
): Promise<FormattedExecutionResult<Data>> => {
  const answer = await fetch(`${ROOT}graphql`, {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(request),
  });
  return answer.json();
};
