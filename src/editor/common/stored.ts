import type * as vscode from 'vscode';

const VERSION = 1;

/** A value kept between runs. It is stored with a version, so that a later format can migrate it. */
export class Stored<Value> {
  constructor(
    private readonly memento: vscode.Memento,
    private readonly key: string,
    private readonly initial: Value,
  ) {}

  get(): Value {
    const stored = this.memento.get<{ version: number; value: Value }>(this.key);
    return stored?.version === VERSION ? stored.value : this.initial;
  }

  async set(value: Value): Promise<void> {
    await this.memento.update(this.key, { version: VERSION, value });
  }
}
