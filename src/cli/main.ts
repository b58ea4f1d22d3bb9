// The entry point of dist/cli.js. The commands are in program.ts.
import { runProgram } from './program';
import { watchStandardStreams } from './terminal';

watchStandardStreams();
void runProgram(process.argv.slice(2));
