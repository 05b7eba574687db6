import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { countOf, formatBytes } from "../format.ts";
import { Link } from "./link.tsx";

const NEARLY_FULL = 0.9;

const useUsage = () => {
  const { api, library } = useLoggedIn();
  const { data } = useQuery({
    queryKey: [library.id, "usage"],
    queryFn: () => bodyOf(api.v1.library.$get({ query: {} })),
    enabled: !library.fallback,
  });
  return data && { ...data, used: data.bytes + data.trashBytes };
};

/** Shows the library's size and its limit. */
export const Usage = (): ReactNode => {
  const usage = useUsage();
  if (!usage) return null;
  const { contents, used, trashBytes, limitBytes } = usage;
  return (
    <p className="usage hint">
      {limitBytes !== null && <progress aria-label="Space used" value={used} max={limitBytes} />}
      {countOf(contents, "item")} · {formatBytes(used)}
      {limitBytes !== null && ` of ${formatBytes(limitBytes)}`}
      {trashBytes > 0 && `, with ${formatBytes(trashBytes)} in the trash`}
    </p>
  );
};

/** Warns that the library is nearly full, before the server starts to refuse saves. */
export const NearlyFullNotice = (): ReactNode => {
  const usage = useUsage();
  if (!usage?.limitBytes || usage.used < NEARLY_FULL * usage.limitBytes) return null;
  return (
    <p className="notice">
      This library is {Math.floor((100 * usage.used) / usage.limitBytes)}% full. Deleted items take
      up space until you <Link to={{ view: "trash" }}>empty the trash</Link>.
    </p>
  );
};
