const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('../temporary-folder');

/** Nothing opens unasked, and nothing reaches for the network. */
const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.enableExperiments': false,
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.openRepositoryInParentFolders': 'never',
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
};

function extensionHostLogs(userData) {
  const logs = path.join(userData, 'logs');
  if (!fs.existsSync(logs)) return [];
  return fs
    .readdirSync(logs, { recursive: true })
    .filter((file) => /exthost\.log$/.test(file))
    .sort()
    .map((file) => path.join(logs, file));
}

/** A fresh editor profile, with no extensions; `args` make either kind of editor use it. */
function createProfile() {
  const { folder, remove } = temporaryFolder();
  const userData = path.join(folder, 'data');
  const extensions = path.join(folder, 'extensions');
  fs.mkdirSync(extensions);

  /** Forgets the logs and the files that earlier windows stored, and writes the settings anew. */
  function reset(settings) {
    for (const log of extensionHostLogs(userData)) fs.rmSync(log);
    const user = path.join(userData, 'User');
    fs.rmSync(user, { recursive: true, force: true, maxRetries: 5 });
    fs.mkdirSync(user, { recursive: true });
    fs.writeFileSync(path.join(user, 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));
  }

  reset();
  return {
    folder,
    args: [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`],
    linkExtension: (source) => fs.symlinkSync(source, path.join(extensions, path.basename(source)), 'junction'),
    logs: () =>
      extensionHostLogs(userData)
        .map((log) => fs.readFileSync(log, 'utf8'))
        .join(''),
    reset,
    remove,
  };
}

module.exports = { createProfile };
