import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { spawnTreewise } from '../support';
import { folderWith } from '../../unit/support';

/** A git repository that no configuration of this machine reaches. */
export class Repository {
  folder = folderWith();
  home = folderWith({ '.gitconfig': '[user]\nname = Test\nemail = test@example.org\n' });
  env = { PATH: process.env.PATH, HOME: this.home, GIT_CONFIG_NOSYSTEM: '1', GIT_EDITOR: 'true' };

  /** Each file is given as its base, ours and theirs. Ours is on `main`, which is checked out, and theirs on `side`. */
  constructor(files = {}) {
    this.git('init', '-b', 'main');
    for (const [version, ...checkout] of [[0], [2, '-b', 'side'], [1, 'main']]) {
      if (checkout.length > 0) this.git('checkout', ...checkout);
      for (const [name, versions] of Object.entries(files))
        if (versions[version] !== undefined) this.write(name, versions[version]);
      this.git('add', '.');
      this.git('commit', '--allow-empty', '-m', `version ${version}`);
    }
  }

  git(...args) {
    return spawnSync('git', args, { cwd: this.folder, env: this.env, encoding: 'utf8' });
  }

  treewise(...args) {
    return spawnTreewise(args, { cwd: this.folder, env: this.env });
  }

  write(name, text) {
    fs.writeFileSync(path.join(this.folder, name), text);
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), 'utf8');
  }
}
