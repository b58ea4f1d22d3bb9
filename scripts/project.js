const path = require('node:path');

const ROOT = path.resolve(__dirname, '..');
const SAMPLES = path.join(ROOT, 'media', 'samples');

module.exports = { ROOT, SAMPLES };
