import type { Editable, EditableOptions } from '../change/source-text';
import type { Bytes } from '../text/bytes';
import type { FileEncoding } from '../text/file-encoding';
import type { Piece, Printer, Printing, TextSink } from '../text/printer';
import type { Hierarchy } from '../tree/hierarchy';
import type { Task } from '../tree/task';

export interface DocumentOptions {
  /** The editor's language for the file, if it is open there. */
  languageId?: string;
  /** Makes a bad line of JSON Lines a warning. */
  skipBad?: boolean;
  /** For browsing: a broken file gives what can be read of it, and lists its `problems`. */
  partial?: boolean;
  /** For browsing: a reader that looks ahead to learn the file's layout stops here, and says that it `isGuess`. */
  probeBytes?: number;
  /** A byte order mark, `--encoding` or an editor has settled the encoding, whatever the text itself declares. */
  isDecoded?: boolean;
  /** Only the content suggests this format. A reader that accepts almost any text must then be stricter. */
  isSniffed?: boolean;
  /** The text is read before a change or after it. A reader then refuses what it can only half read, such as a template. */
  toChange?: 'before' | 'after';
  /** Takes the place of the warning that the text is a template. */
  onTemplate?: () => void;
  /** This outlives the task, as a large file is read long after it is opened. */
  warn: (message: string) => void;
}

/** How a part of a document is printed on its own, for the clipboard or a preview. */
export interface Excerpt {
  format: 'json' | 'yaml';
  languageId: string;
  /** A language that colours the text without checking it, for an excerpt that is cut short. */
  uncheckedLanguageId: string;
  lineComment: string;
}

/**
 * All that the rest of Treewise knows of a document format. The editor loads every descriptor when it starts, so
 * the members that need a parser reach it through `import()`. What a format cannot do is an absent member.
 */
export interface FormatDescriptor<Name extends string = string> {
  /** The value of `--as`, and the `format` of what `read` gives. */
  readonly name: Name;
  readonly title: string;
  /** A few words beside the title in a list of formats. */
  readonly description: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Whole names of files whose extension does not show the format. */
  readonly fileNames?: readonly string[];
  readonly languageIds: readonly string[];
  /** The format whose language an editor may give to these files, in which case their extension decides. */
  readonly variantOf?: string;
  /** A format whose texts are valid in this one too. */
  readonly alsoReads?: string;
  /** What stands between two printed documents, if a file can hold several. */
  readonly documentSeparator?: string;
  readonly mostBytes: number;
  /** Whether reading is slow and cannot be interrupted, so that even a modest file should not share a worker. */
  readonly isCostly?: boolean;
  /** Whether it can hold what JSON output would lose, such as a tag, or that a string is a date. */
  readonly exceedsJson: boolean;
  readonly hasTags?: boolean;
  /** A small document, for a splicer to replace with a new one. Without this member it is `null`. */
  readonly placeholder?: string;
  /** Whether its nodes are elements, with XPath for paths: see tree/elements.ts. */
  readonly hasElements?: boolean;
  readonly excerpt: Excerpt;
  /** Whether a text starts as only this format does. A format without this member is never chosen by content. */
  sniff?(head: string): boolean;
  /** `bytes` is UTF-8 without a byte order mark. What is returned takes over its closing. */
  read(name: string, bytes: Bytes, task: Task, options: DocumentOptions): Promise<Hierarchy>;
  /** Prints one value as a whole document, without a last line end. */
  readonly print?: (out: TextSink, printing: Printing) => Promise<Printer>;
  /**
   * Spells a scalar to take the place of the one that starts with `first`, for a format whose offsets count bytes and
   * in which a scalar means the same wherever it stands.
   */
  readonly respell?: () => Promise<(first: string, value: Pick<Piece, 'type' | 'text'>) => string>;
  /** Makes what `read` gave, with no problems, a text that can be changed. */
  readonly splice?: (hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions) => Promise<Editable>;
}
