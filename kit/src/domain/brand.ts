/** A `T` that only its parser can make. The mark exists at compile time alone. */
export type Brand<T, Name extends string> = T & { readonly __brand: Name };

/** Marks a value that its caller has checked. The one cast behind every branded type. */
export const brand = <T, Name extends string>(value: T): Brand<T, Name> => value as Brand<T, Name>;
