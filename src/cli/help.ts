export const HELP = `Usage: deeplate [template] [data...] [options]
Renders a JSON, YAML or text template, or a folder of them. With none, or with -, it reads standard input.
Data files are JSON, YAML, CSV or .env. They are merged, and later ones win.

Give it data
  -s, --set PATH=TEXT       Set a string; --set-json sets any JSON value; the path list[] appends
      --set-file PATH=FILE  Set a file's text; --set-data sets its parsed data; --unset PATH removes
  -E, --env-file FILE       Give the variables of a .env file as env.NAME; --expand-env fills its \${NAME}
      --env                 Give the real environment in the same way
      --encoding NAME       Of files that are neither UTF-8 nor marked, as in windows-1252
      --columns A,B,C       The names for a CSV file that has no header
      --yaml 1.1            Read YAML as Helm and Ansible do: no and off are false, 0644 is octal
      --now TIME            Fix now(); --seed TEXT makes uuid(), random() and sample repeatable

Read the template
      --from FORMAT         As json, yaml, jsonl or text, whatever its name
      --delimiters 'A B'    With placeholders between A and B, not << >> and {{ }}
      --syntax shell        With $NAME and \${NAME:-default}; --only NAME,PREFIX_* fills just those
      --keep-missing        Leave a placeholder as written when its value is missing
      --typed               A whole placeholder keeps its type without &; --infer types unquoted YAML values

Allow it more
      --root DIR            Let file(), load(), include(), glob() and use read this folder
      --import NAME         Run a module or a package, and offer its exports as names and filters
      --recursive           Render placeholders inside data too (trusted data only)
      --limit NAME=N        Change the limit depth, values or characters

Write the results
  -f, --format FORMAT       json, yaml, jsonl or text (default: by the output's name, else the template's)
  -o, --output NAME         A file, a folder for a folder, or 'out/<< id >>.json' for a file each
  -k, --keep-layout         Edit the template's text, so that comments, quotes and anchors stay
      --each FILE           One result for each record; --records csv|jsonl names the file's format
      --split               One result for each item of a root list

Find mistakes
      --lint                Find slips in every branch, as a list with -f json; alone, in all runs of .deeplate.yaml
      --check               Print every problem of a render, and no result
      --strict              Refuse data that no placeholder could read
      --schema FILE         Refuse data that does not fit this JSON Schema; --inputs writes one
      --output-schema FILE  Refuse such a result; FILE may also be Kubernetes' OpenAPI document, or CRDs
      --explain             Print where each value comes from; --variables lists the data that is read

Examples
  deeplate app.yaml defaults.yaml production.yaml --set image.tag=1.4.2 -o out.yaml
  deeplate templates values.yaml --strict -o manifests
  deeplate compose.yaml --syntax shell --env -E .env -k
  deeplate user.json --each users.csv -o 'users/<< id >>.json'

Exit code: 0, or 1 for a problem in a file, or 2 for wrong usage. Also: -h, --help, -v, --version, and --lsp for editors.
`;
