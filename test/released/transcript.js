// A transcript is steps: a line that starts with `$ `, then its answer, indented. `#` starts a comment.
const INDENT = '  ';

function parseTranscript(text) {
  const steps = [];
  let comments = [];
  for (const line of text.split('\n')) {
    if (line.startsWith('#')) comments.push(line);
    else if (line.startsWith(INDENT)) steps.at(-1).answer.push(line.slice(INDENT.length));
    else if (line.startsWith('$ ')) {
      steps.push({ comments, command: line.slice(2), answer: [] });
      comments = [];
    } else if (line !== '') throw new Error(`This line is no command, answer or comment: ${line}`);
  }
  return steps;
}

function printTranscript(steps) {
  const lines = steps.flatMap(({ comments, command, answer }) => [
    ...(comments.length > 0 ? ['', ...comments] : []),
    `$ ${command}`,
    ...answer.map((line) => INDENT + line),
  ]);
  return `${lines.join('\n').trimStart()}\n`;
}

/** The lines of a text, such that a missing last line end shows. */
function linesOf(text) {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : [...lines, '[no line end]'];
}

/** The recorded steps, with the answers that are due today: the recorded answer, unless `corrections.txt` has another. */
function stepsDue(record, name) {
  const corrections = record.has('corrections.txt') ? parseTranscript(record.read('corrections.txt')) : [];
  return parseTranscript(record.read(name)).map(
    (step) => corrections.find(({ command }) => command === step.command) ?? step,
  );
}

/** What is promised of an answer. A message may be reworded after the place that it names, and new warnings may come. */
function promisedPart(answer, due) {
  const unworded = (line) => line.replace(/^(\[(?:stderr|rejects)\] .*?)(?<!warning): .*/, '$1');
  const dueLines = due.map(unworded);
  return answer.map(unworded).filter((line) => !line.startsWith('[stderr] ') || dueLines.includes(line));
}

/** Fills in the answers of a transcript, one step after another. */
async function recordTranscript(record, name, answerTo) {
  const steps = parseTranscript(record.read(name));
  for (const step of steps) step.answer = await answerTo(step.command);
  record.write(name, printTranscript(steps));
}

module.exports = { linesOf, parseTranscript, promisedPart, recordTranscript, stepsDue };
