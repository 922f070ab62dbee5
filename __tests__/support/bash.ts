// Random uses of the shell operators that change text, and what bash makes of them.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';

export interface Use {
  form: string;
  variables: Record<string, string>;
}

const pick = fc.constantFrom;
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength, size: 'max' }).map((parts) => parts.join(''));
const text = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(''));

const common = pick(...'aab.é');
const value = joined(fc.oneof(common, common, pick(...'AZ07/-_ \n*?[]&\\#%}ÉßİǆΣςᾳж中😀\u0301')), 9);
const member = pick(...'ab.é😀', 'a-c', 'A-z', 'à-ÿ', '\\]', '\\-', '[:alpha:]', '[:upper:]', '[:punct:]', '[:space:]');
const set = text('[', pick('', '', '!', '^'), member, joined(member, 2), pick('', '', '-'), ']');
const quoted = pick('\\*', '\\/', '\\\\', '\\}', '\\&', '"*"', "'?'", '"a b"', "'$P'", "$'\\n'", '"$P"', '"\\a"');
const unit = fc.oneof(common, pick('*', '*', '?'), fc.oneof(set, quoted, pick(...'A-_ ]#%ж😀', '${P}', '${P%b}')));
const pattern = joined(unit, 3);
const replacement = joined(fc.oneof(pick(...'xé/&*', '${R}', '"$R"'), quoted), 3);
const number = pick('0', '1', '2', '5', '20', ' -1', ' -3', '(-2)', ' -20', '010', '$N', '${#A}-2', '1-(2-$N)', ' ');

const edit = fc.oneof(
  text(pick('#', '##', '%', '%%'), pattern),
  text(pick('/', '//', '/#', '/%'), pattern, fc.oneof(pick(''), text('/', replacement), text('/', replacement))),
  fc.oneof(
    text(':', number, fc.oneof(pick('', ':', ':-1'), text(':', number))),
    text(pick('^', '^^', ',', ',,'), fc.oneof(pick(''), unit)),
  ),
);

export const edits: fc.Arbitrary<Use> = fc.record({
  form: text('${A', edit, '}'),
  variables: fc.record({
    A: value,
    P: joined(pick(...'ab*?é#%/', '[ab]', '\\*'), 2),
    R: joined(pick(...'y&', '\\&', '\\\\', '\\n'), 2),
    N: pick('1', '3', '-2', ''),
  }),
});

const word = (content: string) => `'${content.replaceAll("'", "'\\''")}'`;

/** One run of bash for all uses. One that it refuses gives `TYPE`. */
export function bashResults(uses: Use[]): string[] {
  const lines = uses.map(({ form, variables }) => {
    const assignments = Object.entries(variables).map(([name, content]) => `${name}=${word(content)}`);
    return `${assignments.join(' ')} result=TYPE\nresult="${form}"\nprintf '%s\\0' "$result"\n`;
  });
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const output = execFileSync('bash', { input: lines.join(''), env, stdio: 'pipe', maxBuffer: Infinity });
  return output.toString().split('\0');
}
