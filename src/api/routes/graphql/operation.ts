import type { ExecutionArgs } from "graphql";
import { GraphQLError, getOperationAST, getVariableValues, Kind } from "graphql";
import { LRUCache } from "lru-cache";
import { failureFields, type Runtime } from "#kit/http";
import type { Bearer } from "../../guard.ts";
import type { Services } from "../../services.ts";
import { createContext } from "./context.ts";
import { checkCost } from "./cost.ts";
import { type Checked, checkDocument, MAX_ERRORS } from "./document.ts";
import { errorFrom, formatError, problemOf } from "./errors.ts";
import { createSchema } from "./schema.ts";

/** What every transport does with an operation. */
export type Operations = {
  /** Parses, validates and applies the limits. It never throws. */
  prepare: (
    request: {
      query: string;
      variables?: Record<string, unknown> | null;
      operationName?: string | null;
    },
    bearer: () => Bearer,
  ) => ExecutionArgs | readonly GraphQLError[];
  formatError: (error: GraphQLError) => GraphQLError;
  /** Logs and counts an operation. The cause of an internal error is logged nowhere else. */
  record: (
    args: ExecutionArgs | undefined,
    errors: readonly GraphQLError[] | undefined,
    fields: { transport: "http" | "websocket"; ms: number; userId?: string },
  ) => void;
};

/** In characters. A parsed document takes some hundred times the memory of its text. */
const REMEMBERED_TEXT = 128 * 1024;
const MAX_LOGGED_NAME = 64;

export const createOperations = (services: Services, { log }: Runtime): Operations => {
  const schema = createSchema();
  const documents = new LRUCache<string, Checked>({
    maxSize: REMEMBERED_TEXT,
    sizeCalculation: (_, query) => query.length,
  });

  const prepare: Operations["prepare"] = ({ query, variables, operationName }, bearer) => {
    const known = documents.get(query);
    const checked = known ?? checkDocument(schema, query);
    if (!("document" in checked)) return checked;
    if (!known) documents.set(query, checked);
    const { document, fragments } = checked;
    const operation = getOperationAST(document, operationName);
    if (!operation)
      return [new GraphQLError("`operationName` must name one of the document's operations.")];
    const { coerced, errors } = getVariableValues(
      schema,
      operation.variableDefinitions ?? [],
      variables ?? {},
      { maxErrors: MAX_ERRORS },
    );
    if (errors)
      return errors.map((error) =>
        error instanceof GraphQLError
          ? error
          : new GraphQLError("The variables are nested too deeply."),
      );
    checkCost(schema, operation, fragments, coerced);
    return {
      schema,
      document,
      operationName,
      variableValues: variables,
      contextValue: createContext(services, bearer),
    };
  };

  return {
    prepare(request, bearer) {
      try {
        return prepare(request, bearer);
      } catch (thrown) {
        return [thrown instanceof GraphQLError ? thrown : errorFrom(thrown)];
      }
    },

    formatError,

    record(args, errors, fields) {
      const operation = args && getOperationAST(args.document, args.operationName);
      const type = operation?.operation ?? "refused";
      const problems = errors?.map(problemOf) ?? [];
      const at = (level: string) => problems.find((one) => one.level === level);
      const worst = at("error") ?? at("warn") ?? problems[0];
      const outcome = worst?.row.code ?? "ok";
      void services.graphql.count({ transport: fields.transport, type, outcome });
      const line = {
        context: "graphql",
        ...fields,
        ms: Math.round(fields.ms * 10) / 10,
        type,
        operation: operation?.name?.value.slice(0, MAX_LOGGED_NAME),
        fields: operation?.selectionSet.selections.flatMap((node) =>
          node.kind === Kind.FIELD ? node.name.value : [],
        ),
        ...(worst && failureFields(worst)),
      };
      log[worst?.level ?? "info"](line, `GraphQL ${type} ${outcome}`);
    },
  };
};
