import { collected } from '../../../src/operations/output/output';
import { show } from '../../../src/operations/show/show';
import { open } from '../support';

export async function asToml(name, text, warnings = []) {
  const opened = await open(name, text);
  const printed = await collected((out) =>
    show(opened.root, opened.source.format, { format: 'toml' }, out, opened.task),
  );
  warnings.push(...opened.warnings);
  return printed;
}
