// This folder writes TOML. sketch.ts collects a value and refuses what TOML cannot hold, scalars.ts spells its leaves,
// and layout.ts lays it out as lines. This file prints a whole document. The splicer uses them for each new value.
import type { Loss, Piece, Printer, Printing, TextSink } from '../../../text/printer';
import { failure } from '../../../tree/errors';
import { Layout, PLAIN } from './layout';
import { Sketcher } from './sketch';

export function tomlDocument(out: TextSink, { path, warn }: Printing): Printer {
  const sketcher = new Sketcher({ path, depth: 0 });
  const told = new Set<string>();
  const tell = ({ kind, message }: Loss): void => {
    if (!told.has(kind)) warn(`${sketcher.path}: ${message}; any others like it too`);
    told.add(kind);
  };
  const open = (piece: Piece): void => {
    if (!sketcher.top && piece.type !== 'object')
      throw failure('format', `${path()} is no object, and a TOML document is always a table`);
    sketcher.enter(piece, tell);
  };
  const close = (): void => {
    sketcher.leave();
    if (!sketcher.isDone || !sketcher.top) return;
    const sections = new Layout(PLAIN).sections('', sketcher.top, '');
    out.write(sections.filter(Boolean).join('\n').slice(0, -1));
  };
  return {
    open,
    close,
    leaf(piece) {
      open(piece);
      close();
    },
  };
}
