import { lazy, type ReactNode, Suspense, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import type { Filter } from "../../api/queries.ts";

const ShareDialog = lazy(() => import("./share-dialog.tsx"));

/** One query that matches what the filter does. */
const queryOf = ({ tag, q }: Filter): string => {
  const terms = tag.map((name) => `#"${name.replace(/["\\]/g, "\\$&")}"`);
  if (terms.length === 0 || q.trim() === "") return terms.join(" ") || q.trim();
  // Brackets keep an `or` inside, and the space keeps a word such as `f(` from taking the last one.
  return `${terms.join(" ")} ( ${q.trim()} )`;
};

export const ShareButton = ({ filter }: { filter: Filter }): ReactNode => {
  const { isOwned } = useLoggedIn().library;
  const [sharing, setSharing] = useState<string>();
  const query = queryOf(filter);
  if (!isOwned || query === "") return null;
  return (
    <>
      <button type="button" onClick={() => setSharing(query)}>
        Share this search
      </button>
      <Suspense>
        {sharing && <ShareDialog q={sharing} onClose={() => setSharing(undefined)} />}
      </Suspense>
    </>
  );
};
