import type { ExecutionArgs } from "graphql";
import { GraphQLError, getOperationAST, getVariableValues, Kind } from "graphql";
import { LRUCache } from "lru-cache";
import { failureFields, type Runtime } from "#kit/http";
import type { Bearer } from "../../guard.ts";
import type { Services } from "../../services.ts";
import { createContext } from "./context.ts";
import { checkCost } from "./cost.ts";
import { type CheckedDocument, checkDocument, MAX_ERRORS } from "./document.ts";
import { errorFrom, problemOf } from "./errors.ts";
import { createSchema } from "./schema.ts";

/** The steps that HTTP and WebSocket share for each operation. */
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
  /** Logs and counts an operation. The cause of an internal error is logged nowhere else. */
  record: (
    args: ExecutionArgs | undefined,
    errors: readonly GraphQLError[] | undefined,
    fields: { transport: "http" | "websocket"; ms: number; userId?: string },
  ) => void;
};

/** How much query text is cached. A parsed document takes some hundred times its text's memory. */
const CACHED_CHARACTERS = 128 * 1024;
const MAX_LOGGED_NAME = 64;

export const createOperations = (services: Services, { log }: Runtime): Operations => {
  const schema = createSchema();
  const documents = new LRUCache<string, CheckedDocument>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_, query) => query.length,
  });

  const prepareOrThrow: Operations["prepare"] = ({ query, variables, operationName }, bearer) => {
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
    // For a variable that overflows the stack, graphql returns the RangeError among its errors.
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
        return prepareOrThrow(request, bearer);
      } catch (thrown) {
        return [errorFrom(thrown)];
      }
    },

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
