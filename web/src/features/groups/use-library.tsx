import { useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import { type Library, OWN_LIBRARY } from "../../api/library.ts";
import { Link } from "../../components/link.tsx";
import { Failure, Loading } from "../../components/states.tsx";
import { StrandedDrafts } from "../../editor/stranded-drafts.tsx";
import { canWriteAs, useGroups } from "./groups.ts";

// The page never switches libraries by itself, or the user might write into the wrong one.
const Gone = () => (
  <div className="page">
    <div className="state" role="alert">
      <h1>This library is not open to you</h1>
      <p>You are no longer a member of its group, or the group has been deleted.</p>
      <Link to={{ library: "" }}>Open my library</Link>
    </div>
    <StrandedDrafts />
  </div>
);

export const useLibrary = (id: string): Library => {
  const { data, error, refetch } = useGroups({ polls: id !== "" });
  const group = data?.find((one) => one.id === id);
  const role = group?.role;
  const queries = useQueryClient();

  // A content's `links` say what the user may do with it, so a new role needs a refetch.
  useEffect(() => {
    if (role) void queries.invalidateQueries({ queryKey: [id] });
  }, [queries, id, role]);

  if (id === "") return OWN_LIBRARY;
  const waiting = error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
  const absence = data ? <Gone /> : waiting;
  return {
    id,
    name: group?.name ?? "Choose a library",
    queryString: String(new URLSearchParams({ group: id })),
    canWrite: canWriteAs(role),
    isOwned: role === "owner",
    fallback: group ? undefined : absence,
  };
};
