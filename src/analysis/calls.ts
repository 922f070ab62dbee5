// The part of the pass that goes through filters, methods and functions.
import { textOf } from '../errors/locate.js';
import { builtInFunctionOf } from '../runtime/expressions/calls.js';
import { scopeOf } from '../runtime/scope.js';
import type { Arrow, Call, Expression, FilterCall, LocalCall, Path, TextSelector } from '../syntax/expressions.js';
import { takesTest } from '../syntax/arrows.js';
import { hasTrait, roleOf, type Signature } from '../syntax/signature.js';
import { handsOn, itemOf, keyOf, kindsNamed, kindsOfParameter, receiversOf, resultOf } from './declarations.js';
import type { Evaluation, Surroundings } from './evaluation.js';
import { FUNCTION, NULL, OBJECT } from './kinds.js';
import { after, required, type Application, type Notes, type Spot } from './notes.js';
import { omits } from './passing.js';
import type { Paths } from './paths.js';
import {
  assumed,
  constantOf,
  inputsOf,
  isUnknown,
  likelyKinds,
  NOTHING,
  Part,
  possibleKinds,
  UNKNOWN,
  useWhole,
  type Value,
} from './shapes.js';

export class Calls {
  private readonly notes: Notes;

  constructor(
    private readonly evaluator: Evaluation,
    private readonly paths: Paths,
    private readonly pass: Surroundings,
  ) {
    this.notes = pass.notes;
  }

  arrow({ frame, body, isTest }: Arrow, parameters: Value[], spot: Spot): Value {
    const variables = frame.names.map((_, position) => Part.of(parameters[position] ?? UNKNOWN));
    const scope = this.pass.enter({ parent: spot.scope, frame, variables, parsed: spot.scope.parsed });
    const value = this.evaluator.evaluate(body, { ...spot, scope, isRequired: !isTest, isSure: false });
    if (isTest) this.evaluator.test(value);
    return value;
  }

  selector(node: TextSelector, item: Value, spot: Spot): Value {
    this.evaluator.operand(node.text, spot);
    const { path } = node;
    if (!path || path.computes) return useWhole(item);
    const isOneKey = path.steps.length > 1 && inputsOf(item).some(({ knownKeys }) => knownKeys.has(path.text));
    const keys = isOneKey ? [path.text] : path.steps.map((key) => (typeof key === 'string' ? key : '0'));
    return this.paths.lookUp(node, item, keys, { ...spot, isRequired: false, isSure: false });
  }

  filter(node: FilterCall, spot: Spot): Value {
    const { filters, userFilters } = spot.scope.parsed.settings;
    const { name } = node;
    const input = this.evaluator.evaluate(node.input, spot);
    const inner = after(node.input, spot);
    if (userFilters.has(name)) return this.callUnknown(input, node.args, inner);
    const builtIn = filters.get(name)!;
    const kinds = kindsNamed(builtIn.takes) | (node.passesNull ? NULL : 0);
    const fits = this.evaluator.expect(
      node,
      input,
      kinds,
      { ...spot, isSure: inner.isSure },
      `The filter ${name}`,
      node.input,
    );
    const result = this.apply({ node, role: 'filter', name, builtIn, input: fits ? input : useWhole(input) }, inner);
    return fits ? result : useWhole(result);
  }

  private callUnknown(target: Value, args: Expression[], spot: Spot): Value {
    for (const arg of args) this.evaluator.operand(arg, spot);
    return useWhole(target);
  }

  call(node: Call, spot: Spot): Value {
    const { key, target } = node;
    const { settings } = spot.scope.parsed;
    const builtIn = builtInFunctionOf(node, spot.at, settings);
    const name = builtIn && textOf(spot.at, target);
    if (name && !this.notes.data.child(name).samples.some((value) => typeof value === 'function')) {
      // Only the template's own key can still take its place.
      const isBuiltIn = (target as Path).reach === 'nothing' && !settings.names?.has(name);
      const inner = { ...required(spot), isSure: spot.isSure && isBuiltIn };
      const result = this.apply({ node, role: 'function', name, builtIn, input: NOTHING }, inner);
      return isBuiltIn ? result : assumed(result);
    }
    const input = this.evaluator.evaluate(target, spot);
    const read = this.paths.readOf(target);
    const inner = after(target, spot);
    if (key === undefined) this.evaluator.expect(node, input, FUNCTION, inner, 'A call');
    else this.paths.evaluateKeys([key], inner);
    // The data may have a method of its own under a built-in's name.
    const isCertain = !(possibleKinds(input) & (OBJECT | FUNCTION));
    const onTarget = { ...inner, isSure: inner.isSure && isCertain };
    const method = typeof key === 'string' ? settings.methods.get(key) : undefined;
    if (typeof key !== 'string') return this.callUnknown(input, node.args, onTarget);
    if (!method && read?.path.fixed) read.method = key;
    const application = { node, role: 'method', name: key, builtIn: method, input } as const;
    if (!method || !(likelyKinds(input) & receiversOf(method))) {
      this.notes.applications.push({ ...application, spot, args: [], isSure: onTarget.isSure });
      return this.callUnknown(input, node.args, { ...onTarget, isSure: false });
    }
    const result = this.apply({ ...application, builtIn: method }, onTarget);
    if (isUnknown(input)) return useWhole(result);
    return isCertain ? result : assumed(result);
  }

  /** Goes through the arguments of a built-in, and gives the result that it declares. */
  private apply(call: Omit<Application, 'spot' | 'args' | 'isSure'> & { builtIn: Signature }, spot: Spot): Value {
    const { node, role, name, builtIn, input } = call;
    const asker = `The ${role} ${name}`;
    const handed = handsOn(builtIn);
    const args: Value[] = [];
    let selected: Value | undefined;
    for (const [position, arg] of node.args.entries()) {
      const kinds = kindsOfParameter(builtIn, position);
      if (arg.kind === 'arrow' || arg.kind === 'selector') {
        selected = this.select(arg, builtIn, input, spot);
        this.evaluator.expect(arg, selected, kinds, { ...spot, isSure: false }, asker);
        if (!handed.selected && roleOf(builtIn, position) !== 'test') useWhole(selected);
        continue;
      }
      const value = this.evaluator.evaluate(arg, spot);
      const takesArrow = roleOf(builtIn, position) !== undefined;
      this.evaluator.expect(
        arg,
        value,
        takesArrow ? FUNCTION : kinds,
        { ...spot, isSure: spot.isSure && !omits(arg) },
        asker,
      );
      args.push(value);
    }
    if (selected && takesTest(builtIn, 0)) {
      if (args.length > 0) this.evaluator.compare(selected, constantOf(args[0]!));
      else this.evaluator.test(selected);
      for (const item of inputsOf(itemOf(input))) item.isPicked = true;
    }
    this.notes.applications.push({ node, role, name, builtIn, input, spot, args, isSure: spot.isSure });
    this.notes.rendersData ||= role === 'filter' && hasTrait(builtIn, 'renders');
    if (builtIn.gives === 'included') {
      useWhole(args[0] ?? NOTHING);
      return this.pass.include(node as Call, args[1], spot);
    }
    if (builtIn.gives === 'picked' || builtIn.gives === 'rest')
      for (const arg of node.args) this.paths.noteKey(arg, input, spot);
    if (!handed.args) args.forEach(useWhole);
    if (hasTrait(builtIn, 'tells kinds')) for (const each of inputsOf(input)) each.isInspected = true;
    const itemsStandIn = !selected && roleOf(builtIn, 0) === 'selector';
    if (itemsStandIn)
      this.evaluator.expect(node, itemOf(input), kindsOfParameter(builtIn, 0), { ...spot, isSure: false }, asker);
    if (itemsStandIn || builtIn.gives === 'folded' || (!selected && !handed.input)) useWhole(input);
    return resultOf(builtIn.gives, { input, args, selected });
  }

  private select(node: Arrow | TextSelector, builtIn: Signature, input: Value, spot: Spot): Value {
    const item = itemOf(input);
    if (node.kind === 'selector') return this.selector(node, item, spot);
    const each = [item, keyOf(input), input];
    return this.arrow(node, builtIn.gives === 'folded' ? [UNKNOWN, ...each] : each, spot);
  }

  localCall(node: LocalCall, spot: Spot): Value {
    const { name, frame, body } = node.callee.local!;
    const args = node.args.map((arg) => this.evaluator.evaluate(arg, required(spot)));
    const { isSure } = spot;
    this.notes.applications.push({ node, spot, role: 'local', name, builtIn: undefined, input: NOTHING, args, isSure });
    const result = this.pass.callLocal(node, args, scopeOf(spot.scope, frame)!, spot);
    return args.length > body!.names.length ? useWhole(result) : result;
  }
}
