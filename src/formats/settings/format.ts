import { LIMITS } from '../../tree/limits';
import type { FormatDescriptor } from '../format';
import { json } from '../json/format';
import type { SettingsFormat } from './dialect';

type Names = Pick<FormatDescriptor, 'title' | 'description' | 'extensions' | 'languageIds'> & Partial<FormatDescriptor>;

function settingsFormat<Name extends SettingsFormat>(name: Name, names: Names): FormatDescriptor<Name> {
  return {
    ...names,
    name,
    family: 'settings',
    // VS Code gives this language to `nginx.conf` and `.gitattributes` too.
    sharedLanguageIds: ['properties'],
    mostBytes: LIMITS.settingsBytes,
    exceedsJson: false,
    excerpt: json.excerpt,
    read: async (file, bytes, _task, options) =>
      (await import('./settings-source')).readSettings(name, file, bytes, options),
    readString: async () => (await import('./settings-source')).settingsReader(name),
    print: async (...target) => (await import('./printer')).settingsDocument(name, ...target),
    splice: async (hierarchy, encoding) => (await import('./splicer')).editableSettings(hierarchy, encoding),
  };
}

export const env = settingsFormat('env', {
  title: '.env',
  description: 'as dotenv and Compose read it',
  extensions: ['env'],
  fileNames: ['.flaskenv'],
  // `.env.local` and `prod.env.example` are settings, but `.env.js` is a program.
  namePattern: /\.env(?:\.[\w-]+)+(?<!\.(?:[cm]?[jt]sx?|py|rb|php|go|sh|ps1|bat|md|swp|gpg|enc|age))$/,
  languageIds: ['dotenv'],
});

export const properties = settingsFormat('properties', {
  title: '.properties',
  description: 'as Java reads it',
  extensions: ['properties'],
  languageIds: [],
});

export const ini = settingsFormat('ini', {
  title: 'INI',
  description: '',
  extensions: ['ini', 'cfg', 'editorconfig', 'gitconfig', 'npmrc'],
  vagueExtensions: ['cfg'],
  fileNames: ['.gitmodules', '.flake8', '.pylintrc', '.coveragerc', '.pypirc'],
  languageIds: ['ini'],
});
