/** A value or a promise of it. Hot loops await the value only if it is a promise, which it seldom is. */
export type Maybe<T> = T | Promise<T>;

export function after<T, U>(value: Maybe<T>, next: (value: T) => Maybe<U>): Maybe<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
