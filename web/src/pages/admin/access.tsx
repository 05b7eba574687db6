import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Answer, type Api, bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { Failure, Loading } from "../../components/states.tsx";
import { formatNumber } from "../../format.ts";

type Summary = Answer<Api["v1"]["admin"]["users"][":id"]["$get"]>["access"];

const LABELS: Record<keyof Summary, string> = {
  password: "Password",
  logins: "Logins",
  personalTokens: "Personal tokens",
  identities: "Linked identities",
  mailAddress: "Mail address",
  secondStep: "Second step",
  invitations: "Open invitations",
  shares: "Shares, which are suspended",
};

/** What a recovery would take from a user. */
export const Access = ({ id }: { id: string }): ReactNode => {
  const { api } = useLoggedIn();
  const { data, error, refetch } = useQuery({
    queryKey: ["user", id],
    queryFn: () => bodyOf(api.v1.admin.users[":id"].$get({ param: { id } })),
  });
  if (!data) return error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
  const amounts: Record<string, boolean | number> = data.access;
  return (
    <ul className="access" aria-label="What this ends">
      {Object.entries(LABELS).map(([kind, label]) => {
        const amount = amounts[kind];
        if (!amount) return null;
        return <li key={kind}>{amount === true ? label : `${label}: ${formatNumber(amount)}`}</li>;
      })}
    </ul>
  );
};
