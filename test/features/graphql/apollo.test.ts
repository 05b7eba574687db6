import { createHash } from "node:crypto";
import { ApolloClient, ApolloLink, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { BatchHttpLink } from "@apollo/client/link/batch-http";
import { SetContextLink } from "@apollo/client/link/context";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { createClient } from "graphql-ws";
import { describe, expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { skipAhead } from "../../support/accounts.ts";
import { bodyOf, clientOf, PASSWORD, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { groupOf, signUpMany, within } from "../groups/support.ts";

describe("Apollo Client", () => {
  const service = useService("memory");
  const logIn = ({ username }) =>
    bodyOf(service.send("POST", "/login", { json: { username, password: PASSWORD } }));

  /** Sets the client up as docs/graphql.md says. */
  const apolloFor = (user, httpLinkTo = (uri) => new HttpLink({ uri })) => {
    const headers = async () => ({ authorization: `Bearer ${await logIn(user)}` });
    const socket = createClient({
      url: `${service.url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: headers,
      retryWait: async () => {},
    });
    onTestFinished(async () => void (await socket.dispose()));
    return new ApolloClient({
      link: ApolloLink.split(
        ({ operationType }) => operationType === "subscription",
        new GraphQLWsLink(socket),
        new SetContextLink(async () => ({ headers: await headers() })).concat(
          httpLinkTo(`${service.url}/graphql`),
        ),
      ),
      cache: new InMemoryCache({
        typePolicies: {
          Content: { keyFields: ["id", "groupId"] },
          Member: { keyFields: ["id", "groupId"] },
          Change: { keyFields: false },
        },
      }),
    });
  };

  const follow = async (user) => {
    const heard = [];
    const query = gql`subscription { changes(resync: true) { type content { id groupId message } } }`;
    const subscription = apolloFor(user)
      .subscribe({ query })
      .subscribe(({ data, error }) =>
        heard.push(error?.message ?? data.changes.content?.message ?? data.changes.type),
      );
    onTestFinished(() => subscription.unsubscribe());
    await expect.poll(() => heard).toEqual(["resync"]);
    return heard;
  };

  test("keeps a member's roles in two groups apart", async () => {
    const [ada, bob] = await signUpMany(service, 2);
    await groupOf(ada, [bob, "reader"]);
    await groupOf(bob, [ada, "reader"]);
    const query = gql`{ groups { nodes { id members { nodes { id groupId role } } } } }`;
    const client = apolloFor(ada);
    await client.query({ query });
    const roles = client
      .readQuery({ query })
      .groups.nodes.map(({ members }) => members.nodes.find(({ id }) => id === ada.id).role);
    expect(roles).toEqual(["owner", "reader"]);
  });

  test("keeps one id in two libraries apart, and shows an edit wherever it was read", async () => {
    const user = await service.signUp();
    const [groupId, id] = [await groupOf(user), crypto.randomUUID()];
    for (const [library, message] of [
      [user, "Mine"],
      [within(user, groupId), "Ours"],
    ])
      await bodyOf(
        library.send("PUT", `/v1/contents/${id}`, { json: { message, tags: ["a"] } }),
        201,
      );
    const variables = { id, group: groupId.toUpperCase() };
    const query = gql`
      query ($id: ID!, $group: ID) {
        mine: contents { nodes { ...Note } }
        ours: contents(group: $group) { nodes { ...Note } }
        one: content(id: $id, group: $group) { ...Note }
        tags(group: $group) { nodes { contents { nodes { ...Note } } } }
      }
      fragment Note on Content { id groupId message }`;
    const mutation = gql`mutation ($id: ID!, $group: ID) {
      updateContent(id: $id, group: $group, patch: { message: "Edited" }) { id groupId message } }`;
    const client = apolloFor(user);
    await client.query({ query, variables });
    await client.mutate({ mutation, variables });
    const edited = { groupId, message: "Edited" };
    expect(client.readQuery({ query, variables })).toMatchObject({
      mine: { nodes: [{ groupId: null, message: "Mine" }] },
      ours: { nodes: [edited] },
      one: edited,
      tags: { nodes: [{ contents: { nodes: [edited] } }] },
    });
  });

  test("keeps its subscription when the token expires, and is told to read again", async () => {
    const user = await service.signUp();
    const heard = await follow(user);
    skipAhead(86_401);
    const writer = clientOf(service.url, await logIn(user));
    await create(writer, "Missed");
    await expect.poll(() => heard).toEqual(["resync", "resync"]);
    await create(writer, "Heard");
    await expect.poll(() => heard).toEqual(["resync", "resync", "Heard"]);
  });

  test.each([false, true])(
    "falls back from a persisted query (by GET: %s)",
    async (useGETForHashedQueries) => {
      const user = await service.signUp();
      const sha256 = (text) => createHash("sha256").update(text).digest("hex");
      const client = apolloFor(user, (uri) =>
        new PersistedQueryLink({ sha256, useGETForHashedQueries }).concat(new HttpLink({ uri })),
      );
      expect((await client.query({ query: gql`{ me { id } }` })).data.me.id).toBe(user.id);
    },
  );

  test("is told that batches aren't served", async () => {
    const client = apolloFor(await service.signUp(), (uri) => new BatchHttpLink({ uri }));
    const error = await client.query({ query: gql`{ me { id } }` }).catch((thrown) => thrown);
    expect(error.bodyText ?? error.message).toContain("Batches are not served");
  });

  test("learns which mutations were stored before one failed", async () => {
    const user = await service.signUp();
    const mutation = gql`mutation {
      first: createContent(input: { message: "Kept" }) { id groupId }
      deleteContent(id: "${crypto.randomUUID()}")
      last: createContent(input: { message: "Never" }) { id groupId } }`;
    const { extensions } = await apolloFor(user)
      .mutate({ mutation })
      .catch((thrown) => thrown);
    const { items } = await bodyOf(user.send("GET", "/v1/contents"));
    expect(items).toMatchObject([{ message: "Kept" }]);
    expect(extensions).toEqual({ committed: { first: items[0].id } });
  });
});
