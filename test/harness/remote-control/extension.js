// Runs the functions that a browser test sends, inside the editor. ../remote-control.js is the other end.
const net = require('node:net');
const readline = require('node:readline');
const vm = require('node:vm');
const vscode = require('vscode');

exports.activate = () => {
  const socket = net.connect(process.env.TREEWISE_TEST_SOCKET);
  const send = (message) => socket.write(`${JSON.stringify(message)}\n`);
  send({ pid: process.pid });
  readline.createInterface(socket).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    try {
      send({ id, result: await vm.runInThisContext(`(${source})`)(vscode, ...args) });
    } catch (error) {
      send({ id, error: String(error) });
    }
  });
};
