import type { Call } from './calls';
import type { MergeSide } from './merge';

export const CONVERSION_TARGETS = ['json', 'yaml', 'toml'] as const;

export type ConversionTarget = (typeof CONVERSION_TARGETS)[number];

export interface FormatOptions {
  /** The number of spaces in one level of indentation. The default is the file's own indentation, or else 2. */
  indent?: number | 'tab';
  compact?: boolean;
  sortKeys?: boolean;
  /** The keys that go before all others when keys are sorted. */
  first?: string[];
  to?: ConversionTarget;
}

export interface ConvertOptions extends FormatOptions {
  to: ConversionTarget;
  /** The name of the new file. JSON gets the comments only if this name shows that it may have comments. */
  name?: string;
}

export interface FormatCalls {
  /** Writes a formatted copy of a file, in the file's own encoding. */
  formatFile: Call<{ file: MergeSide; options: FormatOptions; path: string }, void>;
}
