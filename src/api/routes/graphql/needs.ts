import type { ChangeDependencies } from "../../../domain/changes/changes.ts";
import type { ContentDependencies } from "../../../domain/contents/content-repository.ts";
import type { CoreDependencies } from "../../../domain/dependencies.ts";
import type { GroupDependencies } from "../../../domain/groups/group-repository.ts";
import type { AsyncResult } from "../../../domain/result.ts";
import type { Services } from "../../problems/services.ts";

type Labels = Record<"transport" | "type" | "outcome", string>;

export type GraphqlDependencies = {
  graphql: { count: (labels: Labels) => AsyncResult<void, never> };
};

export type GraphqlNeeds = GroupDependencies & ContentDependencies & ChangeDependencies;

export type GraphqlServices = Services<CoreDependencies & GraphqlNeeds & GraphqlDependencies>;
