import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { Failure, Loading } from "../../components/states.tsx";
import { CopiesPanel } from "./copies.tsx";
import { readDuplicates } from "./merge.ts";
import { MergeAllDialog } from "./merge-all-dialog.tsx";

const SHOWN_AT_ONCE = 30;

const DuplicatesPage = (): ReactNode => {
  const { api, library } = useLoggedIn();
  const [shown, setShown] = useState(SHOWN_AT_ONCE);
  const [isAsking, setAsking] = useState(false);
  const {
    data: links = [],
    error,
    isPending,
    refetch,
  } = useQuery({
    queryKey: [library.id, "duplicates"],
    queryFn: () => readDuplicates(api),
  });

  return (
    <div className="page">
      <h1>Duplicates</h1>
      <p className="hint">
        Links that are saved more than once. Merging keeps the oldest copy, gives it the others'
        tags and notes, and puts those in the trash.
      </p>
      {error && <Failure error={error} onRetry={refetch} />}
      {isPending && <Loading />}
      {!isPending && !error && links.length === 0 && (
        <p className="state">No link is saved twice.</p>
      )}
      {library.canWrite && links.length > 1 && (
        <div className="buttons">
          <button type="button" onClick={() => setAsking(true)}>
            Merge all…
          </button>
        </div>
      )}
      {links.slice(0, shown).map((copies) => (
        <CopiesPanel key={copies.key} copies={copies} />
      ))}
      {links.length > shown && (
        <button type="button" className="quiet" onClick={() => setShown(shown + SHOWN_AT_ONCE)}>
          Show more
        </button>
      )}
      {isAsking && <MergeAllDialog links={links} onClose={() => setAsking(false)} />}
    </div>
  );
};

export default DuplicatesPage;
