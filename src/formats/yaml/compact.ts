// Most of a large file is plain scalars and keys with no tag or anchor. These classes hold them in half the memory: the
// constant fields are on the prototype, and a key's object is made only on request.
import type { NodeType } from '../../tree/types';
import { scalarType } from './core-schema';
import type { YamlEntry, YamlMap, YamlScalar, YamlValue } from './model';

export class BareScalar implements YamlScalar {
  declare readonly kind: 'scalar';
  declare readonly tag: undefined;
  declare readonly anchor: undefined;
  declare style: YamlScalar['style'];

  constructor(
    public start: number,
    public end: number,
    public text: string,
    public type: NodeType,
  ) {}
}

Object.assign(BareScalar.prototype, { kind: 'scalar', tag: undefined, anchor: undefined, style: 'plain' });

/** An entry whose key is a `BareScalar` that is written exactly as its name. */
export class BareEntry implements YamlEntry {
  constructor(
    public name: string,
    private keyOrStart: YamlValue | number,
    public value: YamlValue,
    readonly owner: YamlMap,
  ) {}

  get key(): YamlValue {
    const { name, keyOrStart: start } = this;
    if (typeof start !== 'number') return start;
    return (this.keyOrStart = new BareScalar(start, start + name.length, name, scalarType(name, true, undefined)));
  }

  set key(key: YamlValue) {
    this.keyOrStart = key;
  }
}
