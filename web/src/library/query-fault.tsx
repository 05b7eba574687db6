import type { ReactNode } from "react";

export type QueryFault = { position: number; message: string };

const inPlainWords = (message: string): string =>
  message.includes("no `)` without")
    ? "This ) closes nothing. To search for it, put it in quotes."
    : message.replaceAll("`", "");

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
      {inPlainWords(fault.message)}
    </p>
  );
};
