import type { Dialect, SettingsFormat } from './dialect';
import { ENV } from './env';
import { GIT_CONFIG } from './git-config';
import { EDITOR_CONFIG, INI, NPMRC, PYTHON_INI } from './ini';
import { PROPERTIES } from './properties';

/** Each pattern may match inside a longer name, such as `HEAD:setup.cfg` or `.gitconfig.local`. */
const INI_BY_NAME: [RegExp, Dialect][] = [
  [/(?:gitconfig|\.gitmodules|git[/\\]config)\b[^/\\]*$/i, GIT_CONFIG],
  [/\.editorconfig\b[^/\\]*$/i, EDITOR_CONFIG],
  [/npmrc\b[^/\\]*$/i, NPMRC],
  [
    /(?:\bsetup\.cfg|\b(?:tox|pytest|mypy|alembic)\.ini|\.flake8|pylintrc|\.coveragerc|\.pypirc)\b[^/\\]*$/i,
    PYTHON_INI,
  ],
];

export function dialectOf(format: SettingsFormat, fileName = ''): Dialect {
  if (format !== 'ini') return format === 'env' ? ENV : PROPERTIES;
  return INI_BY_NAME.find(([pattern]) => pattern.test(fileName))?.[1] ?? INI;
}
