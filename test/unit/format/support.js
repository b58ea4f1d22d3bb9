import { converted } from '../../../src/engine/format/convert';
import { formatted } from '../../../src/engine/format/format';
import { Task } from '../../../src/tree/task';

/** Formats or converts text or bytes as a file of that name. */
export async function format(name, content, options = {}) {
  const warnings = [];
  const task = new Task({ onWarning: (message) => warnings.push(message) });
  const result = await (options.to ? converted : formatted)({ name, content: Buffer.from(content) }, options, task);
  const bytes = Buffer.concat([...result.chunks()]);
  result.close();
  return { bytes, text: bytes.toString(), isChanged: result.isChanged, warnings };
}
