// Measures the row that the argument names, and prints its figures as JSON.

import { ROWS } from './rows.js';

const row = ROWS.find(({ id }) => id === process.argv[2]);
// Exiting closes the peers' input, which ends them.
process.stdout.write(JSON.stringify(await row?.measure()), () => process.exit());
