import type {
  ContentDependencies,
  ContentRepository,
} from "../../../domain/contents/content-repository.ts";
import { type Bound, bind, type Grants } from "../../access/grants.ts";

export type ContentReader = Bound<
  ContentRepository,
  "get" | "version" | "list" | "count" | "listTags"
>;

type Granted = {
  read: { contents: ContentReader };
  write: { contents: Bound<ContentRepository> };
};

export const contentGrants: Grants<ContentDependencies, Granted> = {
  read: ({ contents: { get, version, list, count, listTags } }, { owner }) => ({
    contents: bind(owner, { get, version, list, count, listTags }),
  }),
  write: ({ contents }, { owner }) => ({ contents: bind(owner, contents) }),
};
