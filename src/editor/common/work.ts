import * as vscode from 'vscode';
import type { TaskHooks } from '../../tree/task';
import { counted } from '../../tree/wording';
import { inert } from './inert';

const PROGRESS_AFTER_MS = 500;

export interface WorkOptions {
  /** Cancels the work from outside, as the notification's button does. */
  signal?: AbortSignal;
  /** Receives the warnings. Without this handler, they are shown when the work ends. */
  onWarning?: (message: string) => void;
}

/** Use these options for work whose warnings come with its result, or have been shown already. */
export const IGNORING_WARNINGS: WorkOptions = { onWarning: () => undefined };

function showWarnings(warnings: string[]): void {
  if (warnings.length === 0) return;
  const more = warnings.length > 1 ? ` (and ${counted(warnings.length - 1, 'more warning')})` : '';
  void vscode.window.showWarningMessage(inert(warnings[0]) + more);
}

/** Runs `run`. After half a second, a notification shows the progress and a Cancel button. */
export async function work<Result>(
  title: string,
  run: (hooks: TaskHooks) => Promise<Result>,
  { signal, onWarning }: WorkOptions = {},
): Promise<Result> {
  const controller = new AbortController();
  const warnings: string[] = [];
  let bar: vscode.Progress<{ increment: number }> | undefined;
  let shownFraction = 0;
  const running = run({
    signal: signal ? AbortSignal.any([signal, controller.signal]) : controller.signal,
    onWarning: onWarning ?? ((message) => warnings.push(message)),
    onProgress(fraction) {
      if (!bar || fraction === undefined || fraction <= shownFraction) return;
      bar.report({ increment: 100 * (fraction - shownFraction) });
      shownFraction = fraction;
    },
  });
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: inert(title), cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      bar = progress;
      token.onCancellationRequested(() => controller.abort());
      return Promise.allSettled([running]);
    });
  }, PROGRESS_AFTER_MS);
  try {
    const result = await running;
    showWarnings(warnings);
    return result;
  } finally {
    clearTimeout(timer);
  }
}

/** Hands out abort signals. Taking a new signal aborts the previous signal. */
export class Latest implements vscode.Disposable {
  private controller?: AbortController;

  next(): AbortSignal {
    this.dispose();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  dispose(): void {
    this.controller?.abort();
  }
}

/** Calls the action after `quietTime` without a trigger, or at the latest `longestWait` after the first trigger. */
export class Debounced implements vscode.Disposable {
  private timer?: NodeJS.Timeout;
  private deadline?: number;

  constructor(
    private readonly quietTime: number,
    private readonly action: () => void,
    private readonly longestWait = Infinity,
  ) {}

  trigger(): void {
    clearTimeout(this.timer);
    this.deadline ??= Date.now() + this.longestWait;
    const run = (): void => {
      this.dispose();
      this.action();
    };
    this.timer = setTimeout(run, Math.max(0, Math.min(this.quietTime, this.deadline - Date.now())));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.deadline = undefined;
  }
}
