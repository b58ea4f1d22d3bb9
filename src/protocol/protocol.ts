// The protocol is everything that passes between the editor and the engine's service, which runs on another thread. The
// protocol has only plain data and call types and loads no parser, so the extension and its pages can import it freely.
// Each file covers one subject: first the data, then the calls. The operations also take their option types from here,
// so that each option is declared once.

import type { CheckCalls } from './check';
import type { DiffCalls } from './diff';
import type { Merge3Calls } from './merge3';
import type { EditCalls } from './edit';
import type { FindCalls, GroupCalls } from './find';
import type { FormatCalls } from './format';
import type { GridCalls } from './grid';
import type { LibraryCalls } from './library';
import type { MatrixCalls } from './matrix';
import type { MergeCalls } from './merge';
import type { StatsCalls } from './stats';
import type { BrowseCalls } from './rows';
import type { ShapeCalls } from './shape';
import type { SourceCalls } from './sources';
import type { StringCalls } from './strings';
import type { TextCalls } from './texts';

/** All that the editor can ask of the engine. */
export interface Service
  extends
    SourceCalls,
    LibraryCalls,
    BrowseCalls,
    FindCalls,
    GroupCalls,
    ShapeCalls,
    CheckCalls,
    GridCalls,
    MatrixCalls,
    EditCalls,
    StringCalls,
    TextCalls,
    FormatCalls,
    StatsCalls,
    MergeCalls,
    DiffCalls,
    Merge3Calls {}
