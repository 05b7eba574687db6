import type { ComponentType, LazyExoticComponent } from "react";
import type { Api } from "./api/answer.ts";
import type { Library } from "./api/library.ts";
import type { Filter } from "./api/queries.ts";
import type { Session } from "./api/session.ts";

export type Page = {
  title: string;
  Component: LazyExoticComponent<ComponentType>;
  /** Whether the menu lists it. It does by default. */
  isOffered?: (library: Library) => boolean;
};

/** A way to delete contents and to bring them back. Each gives the number that it affected. */
export type Deleting = Record<"remove" | "restore", (api: Api, ids: string[]) => Promise<number>>;

/** A rename or removal of tags that a dialog is about to make. */
export type TagChangeProps = {
  /** The names that it takes away or gives. */
  tags: string[];
  /** The shares for whose sake the server has refused it. */
  exposedIds: string[];
};

/** A server feature's part of the page: what features/NAME/index.ts exports as `feature`. */
export type Feature = {
  /** By the `view` in the URL. */
  pages?: Record<string, Page>;
  Header?: ComponentType;
  /** Beside the search, with the filter whose results are shown. */
  SearchAction?: ComponentType<{ filter: Filter }>;
  AccountSection?: LazyExoticComponent<ComponentType>;
  /** In a form that changes how the account is entered: the field `otp`, if that is needed. */
  ProofField?: ComponentType;
  /** In a dialog that renames or removes tags. */
  TagChangeNote?: ComponentType<TagChangeProps>;
  /** Below the login form. */
  Login?: ComponentType<{ session: Session }>;
  /** Describes the library that the URL names. Only one feature may have this. */
  useLibrary?: (id: string) => Library;
  /** Replaces the final deletion of contents. Only one feature may have this. */
  deleting?: Deleting;
  /** Its own routes that work on the chosen library, such as "/v1/things". */
  libraryPaths?: string[];
};
