// @lazy hints
// What people bring from JavaScript, Helm, Jinja and Liquid, and how it is spelt here.

/** Each row has the foreign names of filters, functions or methods, and our spelling. */
const CALLABLES: [names: string, ours: string][] = [
  ['default d coalesce', 'value ?? fallback'],
  ['take limit', 'list | slice(0, count)'],
  ['skip drop offset', 'list | slice(count)'],
  ['toJson tojson to_json toPrettyJson dump stringify JSON.stringify', 'value | json'],
  ['from_json parseJson JSON.parse', 'text | fromJson'],
  ['toYaml to_yaml to_nice_yaml', 'value | yaml, in a template file'],
  ['sha256sum', 'text | sha256, in a template file'],
  ['trunc', 'text | truncate(length, "")'],
  ['b64enc b64encode base64_encode btoa', 'text | base64'],
  ['b64dec b64decode base64_decode atob', 'text | fromBase64'],
  ['quote squote', 'value | string | json; plain << value >> is text already'],
  ['nindent', 'a typed reference, &<< value >>, which needs no indenting'],
  ['upcase uppercase', 'text | upper'],
  ['downcase lowercase', 'text | lower'],
  ['strip', 'text | trim'],
  ['len size count', 'value | length'],
  ['int float atoi parseInt parseFloat Number', 'text | number'],
  ['str String toString', 'value | string'],
  ['bool Boolean', 'text | boolean'],
  ['escape e', 'text | html'],
  ['urlencode url_encode urlquery encodeURIComponent', 'text | url'],
  ['uniq distinct', 'list | unique'],
  ['shuffle', 'list | sort(item => random())'],
  ['flatten', 'list | flat'],
  ['select selectattr reject rejectattr', 'list | where(item => test)'],
  ['sortBy sort_by orderBy toSorted', 'list | sort(item => item.key)'],
  ['contains has hasKey', 'part in whole'],
  ['items dictsort Object.entries', 'object | entries'],
  ['Object.keys', 'object | keys'],
  ['Object.values', 'object | values'],
  ['Object.assign combine', 'object | merge(other)'],
  ['append prepend plus add printf', 'a + b'],
  ['ternary', 'test ? a : b'],
  ['Math.floor', 'number | floor'],
  ['Math.ceil', 'number | ceil'],
  ['Math.round', 'number | round'],
  ['Math.abs', 'number | abs'],
  ['Math.min', '[a, b] | min'],
  ['Math.max', '[a, b] | max'],
  ['Math.pow Math.sqrt', 'a ** b'],
  ['Math.random randInt', 'random() or random(low, high)'],
  ['Date Date.now', 'now()'],
  ['strftime dateFormat format', "moment | date('YYYY-MM-DD')"],
  ['uuidv4 crypto.randomUUID', 'uuid()'],
  ['randAlphaNum randAlpha randNumeric nanoid', 'randomText(length, alphabet)'],
  ['sampleSize', 'list | sample(count)'],
  ['map_values transform_values', 'object | mapValues((value, key) => …)'],
  ['diff date_diff timesince', "later | dateDiff(earlier, 'days')"],
  ['toLocaleString number_format', 'number | formatNumber(digits)'],
  ['eq', 'a == b'],
  ['ne', 'a != b'],
  ['and', 'a && b'],
  ['or', 'a || b'],
  ['empty', '!value, or !(object | length)'],
  ['elif elsif elseif', '?<< else if test >>'],
  ['required mandatory', "value | required('message')"],
  ['fail raise throw', "fail('message')"],
  ['tpl', 'value | render, for a value that you trust'],
  ['define macro', 'a key "<< let name(a, b) >>", with the body as its value'],
  ['template', 'name(a, b) for a local function, which a key "<< use \'_file.yaml\' >>" brings from another file'],
  ['use import', `a whole key, with the name in quotes: "<< use '_file.yaml' >>": true, in a template file`],
  ['.Files.Get', "file('name'), in a template file"],
  ['.Files.Glob fileglob', "glob('conf/*.ini'), in a template file"],
  ['test matches regexMatch', "text | matches('^a+$'), in a template file"],
  ['match regexFind regex_search', "text | match('a+') | first, in a template file"],
  ['replacePattern regexReplaceAll regex_replace', "text | replacePattern('a+', 'b'), in a template file"],
  ['satisfies semverCompare version_compare', "version | satisfies('>=1.19'), in a template file"],
];

export function foreignCallHint(name: string): string | undefined {
  const row = CALLABLES.find(([names]) => names.split(' ').includes(name));
  return row && `Write ${row[1]}.`;
}

const NAMES: [written: RegExp, hint: string][] = [
  [/^range\s/, 'A loop is a list that starts with its header: @<< items | item >>.'],
  [/^else$/, 'Write ?<< else >> as a key, or ...?<< else >> first in a list in a list.'],
  [/^(if|with)\s/, 'A condition is a whole key: "?<< test >>".'],
  [
    /^\$?\.(Values|Release|Chart|Capabilities)\b/,
    'Data is read by its name alone: image.tag, and not .Values.image.tag.',
  ],
  [/^(for)?loop\.index/, 'The header of a loop names the index: @<< items | item, index >>.'],
  [/^\.\.\.[^.]/, 'There is no spread in an expression. Write list.concat(more) or object | merge(more).'],
  [/^(undefined|None|nil)$/, 'Write null. value == null also holds for a missing value.'],
  [/^Infinity$/, 'Write 1 / 0.'],
  [/^(True|False)$/, 'Write true or false.'],
];

/** For a path that is missing. */
export function foreignNameHint(path: string): string | undefined {
  return NAMES.find(([written]) => written.test(path))?.[1];
}

/** Each row has what stands before the token that does not parse, what starts there, and the hint. */
const SYNTAX: [before: RegExp, after: RegExp, hint: string][] = [
  [/(?:)/, /^`/, 'Text stands in \' or " and is joined with +.'],
  [/(?:)/, /^(and|or)\b/, 'Write && for and, and || for or.'],
  [/(?:)/, /^not in\b/, 'Write !(part in whole).'],
  [/\bnot\s+$/, /(?:)/, 'Write ! for not.'],
  [/\btypeof\s+$/, /(?:)/, 'Write value | type.'],
  [/\{\s*return\s+$/, /(?:)/, 'The body of an arrow function is one expression: item => item.name.'],
  [/\[[^[\]?]*$/, /^:/, 'Write list.slice(start, end).'],
  [/(?:)/, /^is version\b/, "Write version | satisfies('>=1.19'), in a template file."],
  [/(?:)/, /^is (match|search|regex)\b/, "Write text | matches('^a+$'), in a template file."],
  [/(?:)/, /^is\b/, 'Write value != null to ask whether a value is there.'],
  [/^\s*if\s+$/, /(?:)/, 'A condition is a whole key, without if: "?<< test >>".'],
  [/^\s*else\s+$/, /(?:)/, 'Write ?<< else if test >> as a key, or ...?<< else if test >> first in a list in a list.'],
  [/(?:)/, /^if\b/, 'Write test ? a : b.'],
  [/(?:)/, /^~/, 'Text is joined with +.'],
  [/(?:)/, /^=>/, 'The parameters of an arrow function are plain names: (item, index) => ….'],
  [/(?:)/, /^=/, 'Compare with ==. Arguments have no names, and a key "<< let name >>" names a value.'],
  [/[(,]\s*$/, /^\//, "A pattern is text: text | matches('^a+$'), in a template file."],
  [/(?:)/, /^\.\.\./, 'There is no spread in an expression. Write object | merge(more).'],
  [/\[$/, /^\*/, "Write list | pluck('key')."],
  [/\w\.$/, /^[+@#-]/, "A key with such characters stands in brackets: object['+1']."],
  [/^\s*include\s+$/, /^['"]/, "Write include('_file.yaml') in a template file, or name(a, b) for a local function."],
  [/\bnew\s+$/, /^Date\b/, 'Write now(), or text | date.'],
  [/\|\s*\w+\s*$/, /^[:\w'".]/, 'The arguments of a filter stand in parentheses: value | filter(a, b).'],
  [/^\s*let\s+$/, /(?:)/, 'A local name is a whole key: "<< let name >>" or "<< let name(a, b) >>".'],
];

/** A call as Go's templates write it: a name, a space and an argument. */
const CALL_WITHOUT_PARENTHESES = /^\s*([\w.]+)\s+[\w"'(.$]/;

/** No rule looks further than this to either side. */
const SURROUNDINGS = 40;

/** For an expression that does not parse from `at` on. */
export function foreignSyntaxHint(expression: string, at: number): string | undefined {
  const [before, after] = [expression.slice(Math.max(0, at - SURROUNDINGS), at), expression.slice(at)];
  const row = SYNTAX.find((each) => each[0].test(before) && each[1].test(after));
  const [, callee] = CALL_WITHOUT_PARENTHESES.exec(expression.slice(0, SURROUNDINGS)) ?? [];
  return row?.[2] ?? (callee && foreignCallHint(callee));
}
