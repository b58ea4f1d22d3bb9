import type { Maybe } from './maybe';
import type { Task } from './task';

const STEPS_BETWEEN_BREATHS = 512;

/**
 * A generator that reads like a recursive function but uses no call stack, so it can handle data of any depth. `yield
 * routine` runs another routine, to go a level down in the data. A bare `yield` lets other work run. `yield*` does use
 * the call stack, so use it only for helpers on the same level of the data.
 */
export type Routine<Result = void> = Generator<Routine | undefined, Result, void>;

/** Runs a routine to its end. If the routine writes, pass its output's `drain`, so that it waits for a slow reader. */
export async function run<Result>(routine: Routine<Result>, task: Task, drain?: () => Maybe<void>): Promise<Result> {
  const stack: Routine<unknown>[] = [routine];
  for (let steps = 0; ; steps++) {
    if (steps % STEPS_BETWEEN_BREATHS === 0) await task.breathe();
    const draining = drain?.();
    if (draining) await draining;
    const step = stack[stack.length - 1].next();
    if (!step.done) {
      if (step.value) stack.push(step.value);
    } else if (stack.pop() === routine) {
      return step.value as Result;
    }
  }
}

/** Collects up to `most` items into an array. There may be millions, so it lets other work run in between. */
export function* listOf<Item>(items: Iterable<Item>, most = Infinity): Routine<Item[]> {
  const list: Item[] = [];
  for (const item of items) {
    if (list.push(item) === most) break;
    if (list.length % 64 === 0) yield;
  }
  return list;
}
