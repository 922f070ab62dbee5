import { testRunaways } from './capped.js';

testRunaways('program', 'memory');
