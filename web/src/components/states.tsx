import type { ReactNode } from "react";
import { useShouldShowError } from "../api/outage.ts";
import type { Paged } from "../api/queries.ts";

export const ErrorText = ({ error }: { error: Error | null | undefined }): ReactNode =>
  useShouldShowError(error) &&
  error && (
    <p className="error" role="alert">
      {error.message}
    </p>
  );

export const Failure = ({
  error,
  onRetry,
}: {
  error: Error;
  onRetry: () => unknown;
}): ReactNode => (
  <div className="state">
    <ErrorText error={error} />
    <button type="button" onClick={() => onRetry()}>
      Try again
    </button>
  </div>
);

export const Loading = (): ReactNode => (
  <p className="state loading" role="status">
    Loading…
  </p>
);

/** Goes below a paged list. Shows its loading, error or empty state, or a "Show more" button. */
export const ListEnd = ({ list, empty }: { list: Paged<unknown>; empty: string }): ReactNode => {
  if (list.error) return <Failure error={list.error} onRetry={list.refetch} />;
  if (!list.data) return <Loading />;
  if (list.data.items.length === 0) return <p className="hint">{empty}</p>;
  return (
    list.hasNextPage && (
      <button type="button" className="quiet" onClick={() => list.fetchNextPage()}>
        Show more
      </button>
    )
  );
};
