// Says what a file may hold beyond its format's standard, by its name or by its language in the editor.
import { dialectOf } from '../../formats/settings/dialects';
import { GIT_CONFIG } from '../../formats/settings/git-config';

const JSON5_NAME = /(?:\.json5|^\.babelrc(?:\.json)?)$/i;
const JSONC_EXTENSION = /\.(?:jsonc|code-workspace|code-snippets|sublime-[a-z]+)$/i;
/** Patterns for the names, before `.json`, of files whose tools accept comments and trailing commas. */
const JSONC_STEMS = String.raw`
  [tj]sconfig(?:[.-].+)? .+[.-]tsconfig \.?devcontainer(?:-feature)? appsettings(?:\..+)? launchSettings
  \.eslintrc \.oxlintrc babel\.config tslint typedoc tsdoc api-extractor rush turbo deno \.?cspell \.markdownlint
  pyrightconfig renovate wrangler keybindings .*language-configuration .*(?:color|icon)-theme`;
const JSONC_NAME = new RegExp(`^(?:(?:${JSONC_STEMS.trim().replace(/\s+/g, '|')})\\.json|\\.\\w+rc|bun\\.lock)$`, 'i');
const IN_EDITOR_FOLDER = /(?:^|[/\\])(?:\.vscode|\.zed|Code[/\\]User)[/\\][^/\\]+$/;

export function jsonDialectOf(path: string, languageId: string | undefined): 'json' | 'jsonc' | 'json5' {
  const name = path.replace(/^.*[/\\]|\.gz$/gi, '');
  if (languageId === 'json5' || JSON5_NAME.test(name)) return 'json5';
  const isJsonc = JSONC_EXTENSION.test(name) || JSONC_NAME.test(name) || IN_EDITOR_FOLDER.test(path);
  return isJsonc || languageId === 'jsonc' || languageId === 'snippets' ? 'jsonc' : 'json';
}

/** In git's files any key may have several values, and in other INI files a key such as `extension[]` is a list. */
export function mayRepeatKey(format: string, path: string, key: string): boolean {
  return format === 'ini' && (key.endsWith('[]') || dialectOf(format, path) === GIT_CONFIG);
}
