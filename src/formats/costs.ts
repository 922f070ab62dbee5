/** What work costs that only files and the command line have, in the unit of `syntax/costs`. */
export const FILE_COST = {
  /** Starting a hash. */
  hash: 10,
  /** Starting the parser of a format, however short the text. */
  parserStart: 100,
  /** Finding and opening a file. Its content is charged too. */
  openedFile: 500,
  /** Following a path to a file or a folder, link by link. */
  foundFile: 200,
  /** A name in a folder that is listed. */
  listedFile: 10,
  /** A character of a range of versions. */
  rangeCharacter: 10,
  /** Starting one search for a regular expression. */
  searchStart: 2,
  /** One instruction of a regular expression, for one character that is searched. */
  searchStep: 1 / 8,
  /** Compiling a character of a regular expression, or one of its instructions. */
  instruction: 10,
  /** Compiling a class such as `\p{L}`. */
  unicodeClass: 2000,
  /** Compiling a range that may reach past ASCII, where case is ignored: each character of it is folded. */
  foldedRange: 200_000,
  /** Each triple of the choices in a regular expression, which the engine studies before it runs one. */
  choiceTriple: 1 / 256,
} as const;
