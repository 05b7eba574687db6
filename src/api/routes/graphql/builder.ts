import SchemaBuilder from "@pothos/core";
import type { Page } from "#kit/http";
import type { Change } from "../../../domain/changes/changes.ts";
import type { StoredContent } from "../../../domain/contents/content.ts";
import type { Member, Membership } from "../../../domain/groups/group.ts";
import type { UserJson } from "../accounts/account-schemas.ts";
import type { Context, InLibrary } from "./context.ts";
import type { ContentPage, Tag } from "./lists.ts";

type Types = {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: { ID: { Input: string; Output: string } };
  /** For each type of the schema, the value that its field resolvers get. */
  Objects: {
    User: UserJson;
    Content: StoredContent & InLibrary;
    Tag: Tag;
    Group: Membership;
    Member: Member & { groupId: string };
    Change: Change & { group?: string | null };
    PageInfo: Page<unknown>;
    ContentConnection: ContentPage;
    TagConnection: Page<Tag>;
    GroupConnection: Page<Membership>;
    MemberConnection: Page<Member> & { groupId: string };
  };
};

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;
export type Builder = PothosSchemaTypes.SchemaBuilder<SchemaTypes>;

export const createBuilder = (): Builder =>
  new SchemaBuilder<Types>({ defaultFieldNullability: false });
