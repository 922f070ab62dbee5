import { main } from './main.js';
import { processIo } from './process-io.js';

/** Node.js ends without a word when all that is left is a promise that nothing will settle. */
function reportStall(): void {
  process.stderr.write('deeplate: A promise from --import never settled\n');
  process.exitCode = 1;
}

process.once('beforeExit', reportStall);
void main(process.argv.slice(2), processIo()).then((code) => {
  process.off('beforeExit', reportStall);
  process.exitCode = code;
});
