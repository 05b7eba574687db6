/** Where the service is: `/`, or a sub-path such as `/tagger/`. Every page lies directly in it. */
export const ROOT: string = new URL(".", location.href).pathname;
