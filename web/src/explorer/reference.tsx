import {
  buildClientSchema,
  type GraphQLNamedType,
  getIntrospectionQuery,
  type IntrospectionQuery,
  isIntrospectionType,
  isSpecifiedScalarType,
  printType,
} from "graphql";
import { type ReactNode, useEffect, useState } from "react";
import { Field } from "../components/form.tsx";
import { ErrorText } from "../components/states.tsx";
import { send } from "./send.ts";

/**
 * The schema's types without GraphQL's built-in ones. Query, Mutation and Subscription come first.
 */
const readTypes = async (): Promise<GraphQLNamedType[]> => {
  const { data } = await send<IntrospectionQuery>({ query: getIntrospectionQuery() });
  if (!data) throw new Error("The schema could not be read. Load the page again.");
  const schema = buildClientSchema(data);
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const all = new Set([
    ...roots.flatMap((root) => root ?? []),
    ...Object.values(schema.getTypeMap()),
  ]);
  return [...all].filter((type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type));
};

/** A type's definition, in which each type that it uses is a link. */
const Definition = ({ type, names }: { type: GraphQLNamedType; names: string[] }) => (
  <pre id={type.name}>
    {printType(type)
      .split(/(?<=: \[?)(\w+)/)
      .map((part, at) =>
        names.includes(part) ? (
          <a key={at} href={`#${part}`}>
            {part}
          </a>
        ) : (
          part
        ),
      )}
  </pre>
);

export const Reference = (): ReactNode => {
  const [types, setTypes] = useState<GraphQLNamedType[]>([]);
  const [error, setError] = useState<Error>();
  const [wanted, setWanted] = useState("");
  useEffect(() => void readTypes().then(setTypes, setError), []);

  const shown = types.filter((type) =>
    printType(type).toLowerCase().includes(wanted.trim().toLowerCase()),
  );
  const names = shown.map(({ name }) => name);
  return (
    <section className="card panel">
      <h2>Schema</h2>
      <Field
        label="Find a type or a field"
        type="search"
        required={false}
        onChange={({ target }) => setWanted(target.value)}
      />
      <ErrorText error={error} />
      {shown.map((type) => (
        <Definition key={type.name} type={type} names={names} />
      ))}
    </section>
  );
};
