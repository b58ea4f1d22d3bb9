/** A value that is usually at hand. Hot loops await only when they are handed a promise. */
export type Maybe<T> = T | Promise<T>;

export function after<T, U>(value: Maybe<T>, next: (value: T) => Maybe<U>): Maybe<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
