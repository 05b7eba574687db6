/**
 * The service's base path: `/`, or a sub-path such as `/tagger/`. Every page is directly under it.
 */
export const ROOT: string = new URL(".", location.href).pathname;
