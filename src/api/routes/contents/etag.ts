import { createHash } from "node:crypto";
import type { Content } from "../../../domain/contents/content.ts";
import type { Precondition } from "../../../domain/contents/content-edit.ts";

export type Conditions = { "If-Match"?: string; "If-None-Match"?: string };

export const etagOf = ({ message, tags, updatedAt }: Content): string => {
  const digest = createHash("sha256").update(JSON.stringify([message, tags, updatedAt]));
  return `"${digest.digest("hex").slice(0, 24)}"`;
};

// A compressing proxy marks an ETag as weak, and a shell eats its quotes. It is the same version.
const bare = (etag: string): string => etag.trim().replace(/^W\/|"/g, "");

/** Whether an If-Match or If-None-Match header names this version. */
export const names = (header: string | undefined, content: Content | undefined): boolean =>
  header !== undefined &&
  content !== undefined &&
  header.split(",").some((etag) => ["*", bare(etagOf(content))].includes(bare(etag)));

export const preconditionFrom =
  ({ "If-Match": match, "If-None-Match": noneMatch }: Conditions): Precondition =>
  (current) =>
    (match === undefined || names(match, current)) && !names(noneMatch, current);
