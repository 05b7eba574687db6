/** Takes a row apart into an id and the entity beside it. */
export const withId = <Row extends { id: string }>({
  id,
  ...value
}: Row): { id: Row["id"]; value: Omit<Row, "id"> } => ({ id, value });
