import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { Field, Form } from "../../components/form.tsx";
import { Link } from "../../components/link.tsx";
import { ErrorText } from "../../components/states.tsx";
import { goTo } from "../../location.ts";
import { ROLES, useGroups } from "./groups.ts";
import { useInvitationInUrl } from "./invitation-link.tsx";
import { Invitations } from "./invitations.tsx";
import { JoinByCode, JoinByLink } from "./join.tsx";
import { Members } from "./members.tsx";
import { Settings } from "./settings.tsx";

const Create = () => {
  const { api } = useLoggedIn();
  const { refetch } = useGroups();
  const create = async (name: string) => {
    const { id } = await bodyOf(api.v1.groups.$post({ json: { name } }));
    await refetch();
    goTo({ view: "groups", library: id });
  };
  return (
    <section className="card panel">
      <h2>Start a group</h2>
      <Form action="Create group" onSubmit={(field) => create(field("name"))}>
        <Field label="Group name" name="name" autoComplete="off" />
      </Form>
    </section>
  );
};

const GroupsPage = (): ReactNode => {
  const { library } = useLoggedIn();
  const { data: groups, error } = useGroups();
  const invitation = useInvitationInUrl();
  const group = groups?.find(({ id }) => id === library.id);

  if (group) {
    return (
      <div className="page">
        <h1>
          <bdi>{group.name}</bdi>
        </h1>
        {group.links.listMembers && <Members group={group} />}
        {group.links.createInvitation && <Invitations group={group} />}
        <Settings group={group} />
        <Link to={{ view: "groups", library: "" }}>All groups</Link>
      </div>
    );
  }
  return (
    <div className="page">
      <h1>Groups</h1>
      {invitation && <JoinByLink {...invitation} />}
      <section className="card panel">
        <h2>Your groups</h2>
        <p className="hint">A group has a library of its own, which its members share.</p>
        <ul className="rows" aria-label="Your groups">
          {groups?.map(({ id, name, role }) => (
            <li key={id}>
              <Link to={{ view: "groups", library: id }}>
                <bdi>{name}</bdi>
              </Link>
              <span className="chip">{ROLES[role]}</span>
            </li>
          ))}
        </ul>
        <ErrorText error={error} />
      </section>
      <Create />
      {!invitation && <JoinByCode />}
    </div>
  );
};

export default GroupsPage;
