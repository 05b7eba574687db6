/** A `T` that has passed a check, such as a parsed id. The brand exists only at compile time. */
export type Brand<T, Name extends string> = T & { readonly __brand: Name };

/** Brands a value that the caller has checked. This is the only cast that branded types need. */
export const brand = <T, Name extends string>(value: T): Brand<T, Name> => value as Brand<T, Name>;
