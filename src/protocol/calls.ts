// The types that all calls between threads share.

import type { Task, TaskHooks } from '../tree/task';

/** A call takes and returns plain data. The task carries cancellation, progress and warnings. */
export type Call<Args, Result> = (args: Args, task: Task) => Promise<Result>;

export type Calls<Names> = { [Name in keyof Names]: (args: never, task: Task) => unknown };

export type ArgsOf<Call> = Call extends (args: infer Args, task: Task) => unknown ? Args : never;

export type ResultOf<Call> = Call extends (args: never, task: Task) => infer Result ? Awaited<Result> : never;

export interface Caller<Remote> {
  call<Name extends keyof Remote & string>(
    name: Name,
    args: ArgsOf<Remote[Name]>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Remote[Name]>>;
}
