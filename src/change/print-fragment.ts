import type { Piece, Printer } from '../text/printer';
import type { Routine } from '../tree/routine';
import { isCollectionType } from '../tree/types';
import type { Entry } from './fragment';

/** Turns an entry into the `Piece` that a printer takes. `level` is 0 for the top entry. */
export type Dresser = (entry: Entry, level: number) => Piece;

/** Feeds a fragment to a printer. Call it with `yield` and not `yield*`, because it goes down into the data. */
export function* printFragment(printer: Printer, entry: Entry, dress: Dresser, level = 0): Routine {
  const piece = dress(entry, level);
  let isOpen = false;
  for (const child of isCollectionType(piece.type) && !piece.alias ? entry[1].entries() : []) {
    if (!isOpen) printer.open(piece);
    isOpen = true;
    yield printFragment(printer, child, dress, level + 1);
  }
  if (isOpen) printer.close();
  else printer.leaf(piece);
}
