import type { ReactNode } from "react";
import { ApiError } from "../api/answer.ts";
import { type Filter, queryOf } from "./filter.ts";

/** `position` counts the characters of the typed search before its fault. */
export type QueryFault = { position: number; message: string };

/** The syntax error in the typed search, if that is why the server refused the query. */
export const faultIn = (error: Error | null, filter: Filter): QueryFault | undefined => {
  if (!(error instanceof ApiError) || error.problem.position === undefined) return undefined;
  const query = queryOf(filter);
  const start = [...query.slice(0, query.lastIndexOf(filter.q))].length;
  const position = Math.min(Math.max(0, error.problem.position - start), [...filter.q].length);
  return { position, message: error.message };
};

export const FaultMarker = ({ query, fault }: { query: string; fault: QueryFault }): ReactNode => {
  const characters = [...query];
  const { position } = fault;
  return (
    <p className="error" id="query-fault" role="alert">
      <code>
        {characters.slice(Math.max(0, position - 40), position).join("")}
        <mark>{characters[position] ?? " "}</mark>
        {characters.slice(position + 1, position + 20).join("")}
      </code>{" "}
      {fault.message}
    </p>
  );
};
