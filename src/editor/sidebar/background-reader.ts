import type * as vscode from 'vscode';
import { problemOf } from '../../tree/errors';
import { work } from '../common/work';
import { NoticeItem } from '../rows/notice-item';
import type { Source } from '../inputs/source';

const REFRESH_EVERY_MS = 1500;

interface Reading {
  controller: AbortController;
  onProgress: () => void;
  isPaused: boolean;
}

/** Reads large files to their end while their first rows are already shown. */
export class BackgroundReader implements vscode.Disposable {
  private readonly readings = new Map<Source, Reading>();

  /** Starts reading. If the person has cancelled the reading, returns a row that resumes it. */
  keepReading(source: Source, onProgress: () => void): NoticeItem[] {
    const reading = this.readings.get(source) ?? this.start(source);
    reading.onProgress = onProgress;
    if (!reading.isPaused) return [];
    const resume = (): void => {
      this.readings.delete(source);
      onProgress();
    };
    return [new NoticeItem('debug-continue', 'Read the Rest of the File', 'only its start is shown', resume)];
  }

  /** Stops all reading. */
  dispose(): void {
    for (const { controller } of this.readings.values()) controller.abort();
    this.readings.clear();
  }

  private start(source: Source): Reading {
    const reading: Reading = { controller: new AbortController(), onProgress: () => undefined, isPaused: false };
    this.readings.set(source, reading);
    void this.read(source, reading);
    return reading;
  }

  private async read(source: Source, reading: Reading): Promise<void> {
    const { signal } = reading.controller;
    const timer = setInterval(() => reading.onProgress(), REFRESH_EVERY_MS);
    try {
      await work(`Reading ${source.name}`, (hooks) => source.readToEnd(hooks), { signal });
    } catch (error) {
      // A changed file is read again when the change is announced. Anything else waits for the person.
      reading.isPaused = problemOf(error).code !== 'changed';
    }
    clearInterval(timer);
    if (signal.aborted) return;
    if (!reading.isPaused) this.readings.delete(source);
    reading.onProgress();
  }
}
