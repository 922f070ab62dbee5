import { testRunaways } from './capped.js';

testRunaways('walker', 'parsing');
