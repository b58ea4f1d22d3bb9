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
