import { testRunaways } from './capped.js';

// Both engines call the same built-ins.
testRunaways('walker', 'built-ins');
