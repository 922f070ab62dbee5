import { testRunaways } from './capped.js';

testRunaways('walker', 'rendering');
testRunaways('generated', 'rendering');
