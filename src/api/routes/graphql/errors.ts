import { GraphQLError } from "graphql";
import { invalid, Problem } from "#kit/http";

const MAX_MESSAGE_LENGTH = 1000;

/** Wraps an error that was found in the request before anything ran, and keeps its message. */
export const asGraphqlError = (error: Error): GraphQLError =>
  error instanceof GraphQLError ? error : new GraphQLError(error.message);

/** Wraps whatever was thrown. An unexpected error becomes an `internal_error` problem. */
export const errorFrom = (thrown: unknown): GraphQLError => {
  if (thrown instanceof GraphQLError) return thrown;
  const originalError = Problem.from(thrown);
  return new GraphQLError(originalError.row.title, { originalError });
};

/**
 * Whether graphql itself refused the request, as for bad syntax. An error with a path comes from a
 * resolver, and is either a `Problem` or a bug.
 */
const isRequestFault = ({ path, originalError }: GraphQLError): boolean =>
  !path && (!originalError || originalError instanceof GraphQLError);

export const problemOf = (error: GraphQLError): Problem =>
  isRequestFault(error)
    ? invalid("query", error.message)
    : Problem.from(error.originalError ?? error);

/** An error as the client sees it. Only its problem's text and code are shown, never its cause. */
export const formatError = (error: GraphQLError): GraphQLError => {
  const { nodes, source, positions, path } = error;
  const location = { nodes, source, positions, path };
  const problem = problemOf(error);
  const { title, detail, ...extensions } = problem.body;
  if (isRequestFault(error)) {
    // The message may quote a variable of any length.
    const message = error.message.slice(0, MAX_MESSAGE_LENGTH).toWellFormed();
    return new GraphQLError(message, {
      ...location,
      extensions: { code: extensions.code, status: extensions.status },
    });
  }
  const limit = "limit" in problem.error ? problem.error.limit : undefined;
  return new GraphQLError(`${title}. ${detail}`, {
    ...location,
    originalError: problem,
    extensions: { ...extensions, limit },
  });
};
