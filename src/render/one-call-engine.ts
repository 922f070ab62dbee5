// The engine behind `render`, `check` and `explain`. Bundlers swap this file for its `.browser` twin, which leaves the generator out.
export { Engine as OneCallEngine } from './engine.js';
