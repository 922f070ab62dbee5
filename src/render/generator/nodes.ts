import type { Computed, Node } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { writeArray } from './arrays.js';
import { js, type Code, type Writer } from './code.js';
import { isRemembered, type NodeSpot } from './containers.js';
import { scopeAndRun, writeEnter, type Job, type ScopeNames } from './context.js';
import { mayLeaveEntries, writeChoice, writeObject } from './objects.js';
import { writeString } from './placeholders.js';

/** Writes the statements that render nodes, in the walker's order and with its charges. */
export class NodeWriter implements NodeSpot {
  readonly out: Writer;

  constructor(
    readonly job: Job,
    readonly names: ScopeNames,
  ) {
    this.out = job.out;
  }

  within(names: ScopeNames): NodeWriter {
    return new NodeWriter(this.job, names);
  }

  value(node: Node): Code {
    const { out, job, names } = this;
    if (node.kind === 'constant') {
      return isObject(node.value) ? out.variable(js`copy(run, ${out.constant(node.value)})`) : out.constant(node.value);
    }
    if (!isRemembered(this, node)) return this.compute(node);
    const result = out.variable(js`${names.scope}.slots[${node.slot}]`);
    out.write(js`if (isBusy(${result})) meetCircle(${out.constant(node)}, run);`);
    out.block(js`if (${result} === undefined)`, () => {
      // A reference may need a target before its turn, so that is a function.
      const call = (): Code => js`${job.functionFor(node, names.frame)}(run, ${names.scope}, depth)`;
      out.write(js`${result} = ${node.isTarget ? call() : this.computeIntoSlot(node)};`);
    });
    return result;
  }

  computeIntoSlot(node: Computed): Code {
    const slot = js`${this.names.scope}.slots[${node.slot}]`;
    this.out.write(js`${slot} = BUSY;`);
    return this.out.variable(js`${slot} = ${this.compute(node)}`);
  }

  private compute(node: Computed): Code {
    const { out } = this;
    switch (node.kind) {
      case 'placeholder':
      case 'text':
        return writeString(this, node);
      case 'array':
        return writeArray(this, node);
      case 'decorated':
        return out.variable(js`decorate(${out.constant(node)}, ${this.value(node.inner)}, ${scopeAndRun(this)})`);
      case 'local':
        writeEnter(this, node.cost, { place: node.place });
        return this.value(node.value);
      case 'object':
      case 'choice':
        if (this.job.settings.lenient && mayLeaveEntries(node)) {
          return out.variable(js`compute(${out.constant(node)}, ${scopeAndRun(this)})`);
        }
        return node.kind === 'choice' ? writeChoice(this, node) : writeObject(this, node);
    }
  }
}
