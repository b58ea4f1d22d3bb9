import { setTimeout as delay } from 'node:timers/promises';

const DOUBLE_CLICK_MS = 500;

/**
 * Makes a double click count once, for an action that removes its own row or button. Without the guard, the second click
 * would fail, or would hit the row that has moved under the pointer. The view must not redraw while `isBusy` is true.
 */
export class ClickGuard {
  isBusy = false;

  constructor(private readonly redraw: () => void) {}

  /** Runs `action` at once, and `tidy` when a second click can no longer follow. A call made meanwhile does nothing. */
  async run(action: () => Promise<void>, tidy?: () => Promise<void>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      await Promise.all([action(), delay(DOUBLE_CLICK_MS)]);
      await tidy?.();
    } finally {
      this.isBusy = false;
      this.redraw();
    }
  }
}
