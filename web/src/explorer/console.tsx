import { type KeyboardEvent, type ReactNode, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { anonymous } from "../api/session.ts";
import { Field } from "../components/form.tsx";
import { ErrorText } from "../components/states.tsx";
import { send } from "./send.ts";

const EXAMPLE = `{
  contents(first: 3) {
    totalCount
    nodes { message tags }
  }
}`;

/**
 * The access token of this browser's login, if any. Without a token, the server's answer says so.
 */
const tokenOfLogin = () =>
  bodyOf(anonymous.v1.session.refresh.$post({})).then(
    ({ accessToken }) => accessToken,
    () => undefined,
  );

const variablesIn = (text: string): unknown => {
  try {
    return text === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw new Error(`The variables are not JSON. ${error}`);
  }
};

const submitOnControlEnter = (event: KeyboardEvent<HTMLFormElement>) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
    event.currentTarget.requestSubmit();
};

/** Runs a query or a mutation, and shows its answer. */
export const Console = (): ReactNode => {
  const [answer, setAnswer] = useState("");
  const [error, setError] = useState<Error>();

  const run = async (fields: FormData) => {
    const field = (name: string) => String(fields.get(name)).trim();
    setError(undefined);
    setAnswer("");
    const request = {
      query: String(fields.get("query")),
      variables: variablesIn(field("variables")),
    };
    const token = field("token") || (await tokenOfLogin());
    setAnswer(JSON.stringify(await send(request, token), null, 2));
  };

  return (
    <section className="card panel">
      <h2>Try it</h2>
      <form
        className="form"
        onKeyDown={submitOnControlEnter}
        onSubmit={(event) => {
          event.preventDefault();
          run(new FormData(event.currentTarget)).catch(setError);
        }}
      >
        <label className="field">
          Query or mutation
          <textarea name="query" rows={10} defaultValue={EXAMPLE} spellCheck={false} required />
        </label>
        <label className="field">
          Variables, as JSON
          <textarea name="variables" rows={2} spellCheck={false} />
        </label>
        <Field
          label="Token"
          name="token"
          placeholder="Empty, to use this browser's login"
          autoComplete="off"
          required={false}
        />
        <ErrorText error={error} />
        <div className="buttons">
          <button type="submit" className="primary">
            Run
          </button>
        </div>
      </form>
      <pre role="status">{answer}</pre>
    </section>
  );
};
