// The call behind Open String as Document.

import type { Located, Target } from './addresses';
import type { Call } from './calls';

/** A string of a source, with the text that it holds. */
export interface StringText extends Located {
  text: string;
  /** Whether the text was decoded from a Secret's base64. Such a text must never be stored. */
  isSecret: boolean;
  /** A file name for the text, whose extension shows its likely language. */
  fileName: string;
}

export interface StringCalls {
  /**
   * Returns the string at an address. For a node in a string's document that is no string itself, or that lies in a
   * secret, returns the string around the node. With `isAtCursor`, that is also done for a short string on one line.
   */
  stringAt: Call<Target & { isAtCursor?: boolean }, StringText>;
}
