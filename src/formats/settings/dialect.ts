// This folder reads and writes settings files. They are lines of `name = value`, with comments and perhaps sections. A
// `Dialect` knows how one kind of file spells these: env.ts, properties.ts, ini.ts and git-config.ts. Everything else is
// shared: settings-source.ts builds the tree, and splicer.ts and printer.ts write.
import type { TextLines } from '../../text/text-lines';
import type { Range } from '../../tree/types';

export type SettingsFormat = 'env' | 'properties' | 'ini';

/** One setting, or the header of a section. */
export interface Statement {
  name: string;
  nameRange: Range;
  /** Undefined for a header. */
  text: string | undefined;
  /** Where the statement starts. In a .env file, this may be at `export`. */
  entryStart: number;
  /** The value as it is written, with its quotes. For a header, this is the whole header. */
  start: number;
  end: number;
  /** The comment lines between the lines of a continued value. */
  comments?: Range[];
  /** Whether the value has a variable such as `${HOME}`, in a place where programs expand it. */
  expands?: boolean;
}

/** A fault in the text. The reader keeps the statements before it. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** What a dialect is told about the place where a new value will stand. */
export interface Surroundings {
  /** How the value that is being replaced is written, or `''`. */
  old: string;
  /** Whether programs expand a variable in the value that is being replaced. */
  expands: boolean;
  /** The file's line end. */
  eol: string;
  /** The indentation for the later lines of a continued value. */
  continuation: string;
  /** Whether a text with characters outside ASCII can be written without escapes. */
  takesRaw(text: string): boolean;
}

export interface Dialect {
  readonly format: SettingsFormat;
  /** Names this kind of file in a message, as in "a .env file". */
  readonly title: string;
  /** The characters that start a comment line. New comments use the first, unless the file prefers another. */
  readonly markers: string;
  /** A sticky pattern for what stands between statements besides comments, if that is more than white space. */
  readonly blank?: RegExp;
  /** Whether a comment can follow a value on its line. */
  readonly hasRemarks: boolean;
  /** What stands between a name and its value, if the file has no example. */
  readonly separator: string;
  /** The indentation of a section's settings, if the file has no example. */
  readonly indentation?: string;
  /** Reads the statement that starts at an offset, or throws a `Fault`. */
  read(lines: TextLines, at: number): Statement;
  /** Returns undefined for a name that cannot be written. */
  spellName(name: string, surroundings: Surroundings): string | undefined;
  /** Returns the text between the brackets of a header. A dialect without sections lacks this. */
  spellSection?(name: string): string | undefined;
  /** Returns undefined for a value that cannot be written. Line ends in the result are LF. */
  spellValue(text: string, surroundings: Surroundings): string | undefined;
  /** Says why `spellValue` may refuse a value. */
  readonly valueRule: string;
}

/** Returns a setting that is only a name, such as `skip-networking`. */
export function bareSetting(name: string, nameRange: Range, text: string, entryStart = nameRange[0]): Statement {
  return { name, nameRange, text, entryStart, start: nameRange[1], end: nameRange[1] };
}
