import { BoundedTrail } from '../template/bounded-trail.js';

/** Records where the values of one file's documents come from, but not what they read, which a layout does not ask. */
export class LayoutTrail extends BoundedTrail {
  override read(): void {}

  override entered(): void {}
}
