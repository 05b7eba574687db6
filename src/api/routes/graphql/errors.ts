import { GraphQLError } from "graphql";
import { invalid, Problem } from "#kit/http";

const MAX_MESSAGE_LENGTH = 1000;

/** For a fault of the request that was found before anything ran. */
export const asGraphqlError = (error: Error): GraphQLError =>
  error instanceof GraphQLError ? error : new GraphQLError(error.message);

export const errorFrom = (thrown: unknown): GraphQLError => {
  const originalError = Problem.from(thrown);
  return new GraphQLError(originalError.row.title, { originalError });
};

/** Only a resolver's error has a path. If that is no problem, the fault is ours. */
const isRequestFault = ({ path, originalError }: GraphQLError): boolean =>
  !path && (!originalError || originalError instanceof GraphQLError);

export const problemOf = (error: GraphQLError): Problem =>
  isRequestFault(error)
    ? invalid("query", error.message)
    : Problem.from(error.originalError ?? error);

/** An error as the client sees it: the words and the code of its problem, and nothing else. */
export const formatError = (error: GraphQLError): GraphQLError => {
  const { nodes, source, positions, path } = error;
  const place = { nodes, source, positions, path };
  const problem = problemOf(error);
  const { title, detail, ...extensions } = problem.body;
  if (isRequestFault(error)) {
    // The message may quote a variable of any length.
    const message = error.message.slice(0, MAX_MESSAGE_LENGTH).toWellFormed();
    return new GraphQLError(message, {
      ...place,
      extensions: { code: extensions.code, status: extensions.status },
    });
  }
  const limit = "limit" in problem.error ? problem.error.limit : undefined;
  return new GraphQLError(`${title}. ${detail}`, {
    ...place,
    originalError: problem,
    extensions: { ...extensions, limit },
  });
};
