const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../../scripts/project');
const { launchChromium } = require('./chromium');
const { listenForEditor, REMOTE_CONTROL } = require('./remote-control');
const { installExtension, startCodeServer } = require('../../scripts/editor/code-server');
const { findCodeServer } = require('../../scripts/editor/find-editor');
const { createProfile } = require('../../scripts/editor/profile');
const { temporaryFolder } = require('../../scripts/temporary-folder');

const READY_TIMEOUT_MS = 60_000;
const VIEWPORT = { width: 1400, height: 900 };

/** The workbench sets these marks once it has restored its layout and read every extension's contributions. */
function workbenchIsReady() {
  return ['code/didStartWorkbench', 'code/didLoadExtensions'].every(
    (mark) => performance.getEntriesByName(mark).length > 0,
  );
}

/** A window takes one development path, but that may be a folder of extensions. */
function folderOfLinks(targets) {
  const { folder } = temporaryFolder();
  targets.forEach((target, index) => fs.symlinkSync(target, path.join(folder, String(index)), 'junction'));
  return folder;
}

/** A code-server and a Chromium, which show one window at a time. */
class Editor {
  static async start({ vsix, trusted, env } = {}) {
    const program = await findCodeServer();
    const profile = createProfile();
    const control = listenForEditor(profile.folder);
    const editor = Object.assign(new Editor(), { profile, control, hasPackage: Boolean(vsix) });
    const startServer = async () => {
      if (vsix) await installExtension(program, profile, vsix);
      editor.server = await startCodeServer(program, { profile, trusted, env: { ...env, ...control.env } });
    };
    const startBrowser = async () => {
      editor.browser = await launchChromium();
      const context = await editor.browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
      editor.page = await context.newPage();
    };
    const failure = (await Promise.allSettled([startServer(), startBrowser()])).find(({ reason }) => reason);
    if (!failure) return editor;
    await editor.stop();
    throw failure.reason;
  }

  /** Runs `navigate`, and waits for the workbench and the extension host that it starts. */
  async load(navigate) {
    const loaded = this.page.waitForEvent('load', { timeout: READY_TIMEOUT_MS });
    await Promise.all([loaded, this.control.nextConnection(), navigate()]);
    await this.page.waitForFunction(workbenchIsReady, undefined, { timeout: READY_TIMEOUT_MS, polling: 100 });
  }

  async show({ workspace, settings, extension = ROOT, otherExtensions = [], viewport = VIEWPORT }) {
    this.profile.reset(settings);
    const extensions = [REMOTE_CONTROL, ...(this.hasPackage ? [] : [extension]), ...otherExtensions];
    const address = this.server.addressOf({ workspace, extension: folderOfLinks(extensions) });
    await this.page.setViewportSize(viewport);
    await this.load(() => this.page.goto(address, { timeout: READY_TIMEOUT_MS }));
  }

  /** Leaves the window, and forgets what it stored in the browser. The caches stay, and make the next start quick. */
  async clear() {
    const { page } = this;
    const { origin } = new URL(page.url());
    await page.goto(`${origin}/healthz`);
    this.control.endHost();
    for (const other of page.context().pages()) if (other !== page) await other.close();
    await page.mouse.move(0, 0);
    await page.evaluate(() => {
      sessionStorage.clear();
      return navigator.clipboard.writeText('');
    });
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
    await session.detach();
  }

  async stop() {
    try {
      await this.browser?.close();
    } finally {
      this.server?.stop();
      this.control.close();
      this.profile.remove();
    }
  }
}

async function openIn(editor, options, close) {
  await editor.show(options).catch(async (error) => {
    await editor.stop();
    throw error;
  });
  const { page, profile, control } = editor;
  const load = (navigate) => editor.load(navigate);
  return { page, close, load, evaluate: control.evaluate, logs: profile.logs, profileFolder: profile.folder };
}

/**
 * Opens the `workspace` folder in a real editor with a fresh profile, and gives its Playwright page.
 * Treewise is loaded from the folder `extension`, or installed from `vsix`. `trusted: false` gives Restricted Mode.
 * `logs()` gives the extension host's log, until `close()`.
 */
async function openWindow(options) {
  const editor = await Editor.start(options);
  return openIn(editor, options, () => editor.stop());
}

/** The editor that the last shared window left behind. It ends with this process. */
let idleEditor;

/**
 * Like `openWindow`, but reuses the server and the browser of the last window, unless the options need another server.
 * The settings, the stored state and the extension host are new all the same.
 */
async function openSharedWindow(options) {
  if (options.vsix || options.env || options.trusted === false) return openWindow(options);
  const reused = idleEditor;
  idleEditor = undefined;
  const editor = reused ?? (await Editor.start());
  return openIn(editor, options, async () => {
    await editor.clear();
    idleEditor = editor;
  });
}

module.exports = { openSharedWindow, openWindow };
