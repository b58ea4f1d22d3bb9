import type { FormatCalls } from '../../protocol/format';
import { writeAtomically, writing } from '../atomic-file';
import { textInputOf } from '../inputs/editor-text';
import { formatted } from './format';

export const formatCalls: FormatCalls = {
  async formatFile({ file, options, path }, task) {
    const { chunks, close } = await formatted(textInputOf(file), options, task);
    await writeAtomically(path, writing(chunks(), task), 'path' in file ? [file.path] : []).finally(close);
  },
};
