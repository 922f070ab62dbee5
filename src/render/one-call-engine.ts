// The engine behind `render`. Bundlers swap this file for its `.browser` twin, which leaves the generator out.
export { Engine as OneCallEngine } from './engine.js';
