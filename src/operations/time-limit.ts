// Only a timeout of `vm` can stop code that never pauses. The script is a constant, so no user's text becomes code.
import vm from 'node:vm';

let sandbox: { context: vm.Context; script: vm.Script } | undefined;

export function isTimeout(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
}

export function runWithTimeout<Result>(work: () => Result, timeout: number): Result {
  const { context, script } = (sandbox ??= { context: vm.createContext(), script: new vm.Script('work()') });
  context.work = work;
  try {
    return script.runInContext(context, { timeout }) as Result;
  } finally {
    context.work = undefined;
  }
}
