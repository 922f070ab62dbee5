import { testRunaways } from './capped.js';

testRunaways('walker', 'computing');
testRunaways('generated', 'computing');
