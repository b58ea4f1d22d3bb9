import { writtenIn, type YamlFile, type YamlScalar } from '../model';

/** Rewrites a model so that it shows each alias, anchor and `<<` as it is written, and resolves none. */
export function makeLiteral(file: YamlFile): void {
  const values = [...writtenIn(file.documents)];
  for (const value of values) {
    if (value.kind !== 'alias') continue;
    const link: Partial<YamlScalar> = { kind: 'scalar', type: 'link', style: 'plain', text: `*${value.target.anchor}` };
    Object.assign(value, link);
  }
  for (const value of values) {
    if (value.anchor !== undefined)
      [value.tag, value.anchor] = [`&${value.anchor} ${value.tag ?? ''}`.trim(), undefined];
    if (value.kind !== 'map') continue;
    value.members = undefined;
    // Only an unquoted `<<` merges, so mark the key as quoted.
    for (const { name, key } of value.entries) if (name === '<<' && key.kind === 'scalar') key.style = 'quoted';
  }
  file.hasAliases = file.hasLoops = false;
}
