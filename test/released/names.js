// What a build offers by name, as lines of `subject: word word…`. A later build may add subjects and words.
const fs = require('node:fs');
const path = require('node:path');
const { runTreewise } = require('./command-line');
const { manifestOf } = require('./files');

function* manifestNames({ publisher, name, contributes }) {
  yield ['extension', [`${publisher}.${name}`]];
  yield ['commands', contributes.commands.map(({ command }) => command)];
  yield ['keys', [...new Set(contributes.keybindings.map(({ key }) => key))]];
  for (const [id, setting] of [contributes.configuration].flat().flatMap((part) => Object.entries(part.properties))) {
    yield [`setting ${id} type`, [setting.type].flat()];
    yield [`setting ${id} scope`, [setting.scope ?? 'window']];
    yield [`setting ${id} default`, [JSON.stringify(setting.default)]];
    if (setting.enum) yield [`setting ${id} choices`, setting.enum];
  }
}

function* apiNames(declarations) {
  for (const [, name, body] of declarations.matchAll(/^export interface (\w+).*\{$([^]*?)^\}/gm))
    yield [`api ${name}`, body.match(/(?<=^ {2}(readonly )?)\w+\??(?=[:(<])/gm)];
}

async function commandLineNames(build) {
  const helpOf = async (...args) => (await runTreewise(build, [...args, '--help'])).stdout;
  const flagsIn = (help) => help.match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm);
  const overview = await helpOf();
  const names = [['treewise', flagsIn(overview)]];
  for (const subcommand of overview.match(/^Commands:$[^]*?^$/m)[0].match(/(?<=^ {2})(?!help)[\w-]+/gm)) {
    const help = await helpOf(subcommand);
    names.push([`treewise ${subcommand}`, flagsIn(help)]);
    const unwrapped = help.replace(/\n {3,}/g, ' ');
    for (const [, flag, choices] of unwrapped.matchAll(/^ {2}(--[\w-]+).*\(choices: (.*?)(, default.*)?\)$/gm))
      names.push([`treewise ${subcommand} ${flag}`, JSON.parse(`[${choices}]`)]);
  }
  return names;
}

async function namesOf(build) {
  const declarations = fs.readFileSync(path.join(build, 'dist', 'treewise.d.ts'), 'utf8');
  return [...manifestNames(manifestOf(build)), ...apiNames(declarations), ...(await commandLineNames(build))];
}

/** Keeps the names that a build's manual shows. Any other name may change from one release to the next. */
function shownInManual(names, build) {
  const pages = ['README.md', ...fs.readdirSync(path.join(build, 'docs')).map((page) => path.join('docs', page))];
  const texts = pages.filter((page) => page.endsWith('.md')).map((page) => fs.readFileSync(path.join(build, page)));
  const manual = texts.join('\n');
  const words = new Set(manual.toLowerCase().match(/[\w+-]+(?:\.\w+)*/g));
  // The table of the editing commands leaves out the prefix of their ids.
  const isShown = (word) =>
    words.has(word.toLowerCase().replace(/\?$/, '')) || manual.includes(`\`${word.replace(/^treewise\./, '')}\``);
  // A setting's type, scope and default are kept if the setting itself is shown.
  const settingOf = (subject) => /^setting (\S+)/.exec(subject)?.[1];
  return names
    .map(([subject, all]) => [subject, all.filter((word) => isShown(settingOf(subject) ?? word))])
    .filter(([, shown]) => shown.length > 0);
}

function printNames(names) {
  const lineOf = ([subject, words]) => `${subject}: ${words.join(' ')}`;
  const wrap = (line) => line.replace(/(?=.{121})(.{40,118}) /g, '$1\n  ');
  return `${names.map(lineOf).map(wrap).join('\n')}\n`;
}

function parseNames(text) {
  const lines = text.trim().replaceAll('\n  ', ' ').split('\n');
  return lines.map((line) => /^(.*?): (.*)/.exec(line)).map(([, subject, words]) => [subject, words.split(' ')]);
}

module.exports = { namesOf, parseNames, printNames, shownInManual };
