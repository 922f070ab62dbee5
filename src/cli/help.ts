export const HELP = `Usage: deeplate [template] [data...] [options]

Renders a JSON, YAML or text template. Without a template, or with -, it is read from standard input.
Data files are JSON, YAML or .env. They are merged, and later ones win.

Data
  -s, --set PATH=TEXT       Set a string, over the files
      --set-json PATH=JSON  Set any JSON value, over the files
      --set-file PATH=FILE  Set a file's exact text
      --unset PATH          Remove a key or an item
  -E, --env-file FILE       Give the variables of a .env file as env.NAME (and $NAME with --syntax shell)
      --env                 Give the real environment in the same way
      --expand-env          Expand \${NAME} inside .env files, as Compose does
      --encoding NAME       Of files that are neither UTF-8 nor marked, as in windows-1252
      --each FILE           Render once for each record of a CSV, TSV or JSON Lines file, or of -
      --records FORMAT      csv or jsonl (default: by the file's name, else jsonl)

Output
  -f, --format FORMAT       json, yaml, jsonl or text (default: by the output's name, else the template's)
  -o, --output FILE         Replace this file, only on success. A name like 'out/<< id >>.json' gives one for each result
  -k, --keep-layout         Edit the text of a JSON or YAML template: its comments, quotes and anchors stay
      --split               Each item of a root list is a result of its own

Template
      --from FORMAT         Read it as json, yaml, jsonl or text, whatever its name
      --root DIR            Let file(), load() and include() read this folder
      --keep-missing        Leave a placeholder as written when its value is missing
      --typed               A placeholder that is a whole string keeps its type, without &
      --recursive           Render placeholders inside data too (trusted data only)
      --delimiters 'A B'    Write placeholders between A and B (default: '<< >>' and '{{ }}')
      --syntax shell        Read $NAME and \${NAME:-default} instead
      --only NAME,PREFIX_*  With --syntax shell: fill these, and leave all else as written
      --infer               An unquoted YAML value becomes a number or a boolean if it spells one
      --limit NAME=N        Change the limit depth, values or characters

Instead of rendering
      --variables           List the data that the template reads
      --check               Print every problem, and no output
  -h, --help                Print this help
  -v, --version             Print the version

Examples
  deeplate app.yaml defaults.yaml production.yaml --set image.tag=1.4.2 -o out.yaml
  deeplate compose.yaml --syntax shell --env -E .env
  deeplate user.json --each users.jsonl > fixtures.jsonl
  echo '{ "port": "&<< port >>" }' | deeplate --set-json port=8080

Exit code: 0 on success, 1 for a problem in a template, data or file, 2 for wrong usage.
`;
