const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./project');

// Metafiles use forward slashes on every system.
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENSE_FILE = /^(licen[cs]e|copying|notice)/i;
const README_LICENSE = /^#+ licen[cs]e\s+([^]*copyright[^]*)/im;
/** For the packages that are published without their licence's text. */
const LICENSE_ELSEWHERE = {
  saxes: [
    'Copyright Isaac Z. Schlueter, Louis-Dominique Dubeau and contributors.',
    'The terms: https://github.com/lddubeau/saxes/blob/master/LICENSE',
  ],
};

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => LICENSE_FILE.test(file));
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8').trim();
  const texts =
    files.length > 0 ? files.map(read) : (LICENSE_ELSEWHERE[name] ?? README_LICENSE.exec(read('README.md'))?.slice(1));
  if (!texts) throw new Error(`${name} is bundled, but has no licence to pass on.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** The licence text of each package that has code in one of the builds. */
function thirdPartyLicenses(metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => noticeOf(path.resolve(ROOT, folder)));
  return `${['Treewise bundles the following packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

module.exports = { thirdPartyLicenses };
