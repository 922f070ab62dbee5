import { testRunaways } from './capped.js';

testRunaways('program', 'programs');
