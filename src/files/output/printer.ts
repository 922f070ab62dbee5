import type { Limits } from '../../errors/fault.js';
import type { Format } from '../../formats/format.js';
import { writeJson } from '../../formats/json/write.js';
import { Page } from '../../formats/page.js';
import { Problem } from '../../formats/problem.js';
import { isEntries, isList, Spelled } from '../../formats/values.js';
import { YamlWriter } from '../../formats/yaml/write.js';
import { encode, type Encoding } from '../input/encoding.js';

const FULL_LENGTH = 65_536;

/** What the output takes over from the template's file. */
export interface Style {
  /** Of a plain-text template, whose bytes are kept. */
  textEncoding?: Encoding;
  bareKeys?: ReadonlyMap<string, boolean>;
}

/** Turns results into the text of one output file. */
export class Printer {
  private readonly page: Page;
  private readonly yamlWriter: YamlWriter;
  private readonly encoding: Encoding | undefined;
  private count = 0;

  /** `several` says that there may be more than one result: records, or the documents of a template. */
  constructor(
    private readonly format: Format,
    private readonly several: boolean,
    { textEncoding, bareKeys }: Style,
    private readonly limits: Limits,
  ) {
    this.page = new Page(limits);
    this.yamlWriter = new YamlWriter(this.page, bareKeys);
    this.encoding = format === 'text' ? textEncoding : undefined;
    if (this.encoding?.markBytes) this.page.add('\uFEFF');
  }

  /** The limit holds for each record, so that a stream can be of any length. */
  renewLimit(): void {
    this.page.room = this.limits.characters;
  }

  /** Prints all of a result or nothing. One that the template omitted leaves no trace. */
  print(result: unknown): void {
    if (result === undefined) return;
    const { length } = this.page;
    try {
      this[this.format](result);
      this.count++;
    } catch (thrown) {
      this.page.cut(length);
      throw thrown;
    }
  }

  end(): void {
    if (this.format === 'json' && this.several) this.page.add(this.count === 0 ? '[]\n' : '\n]\n');
  }

  isFull(): boolean {
    return this.page.length >= FULL_LENGTH;
  }

  /** What has been printed since the last call. */
  take(): (string | Buffer)[] {
    const { encoding } = this;
    const chunks = this.page.take();
    return encoding ? chunks.map((chunk) => encode(chunk, encoding)) : chunks;
  }

  private json(result: unknown): void {
    if (this.several) this.page.add(this.count === 0 ? '[\n  ' : ',\n  ');
    writeJson(result, this.page, this.several ? '\n  ' : '\n');
    if (!this.several) this.page.add('\n');
  }

  private jsonl(result: unknown): void {
    for (const line of isList(result) && !this.several ? result : [result]) {
      writeJson(line, this.page);
      this.page.add('\n');
    }
  }

  private yaml(result: unknown): void {
    if (this.count > 0) this.page.add('---\n');
    this.yamlWriter.document(result);
  }

  private text(result: unknown): void {
    if (this.encoding && !this.several) return this.page.add(result as string);
    for (const line of isList(result) ? result : [result]) {
      if (isList(line) || isEntries(line)) {
        throw new Problem('--format text needs a string or a list of strings, but the result holds more than that', {
          hint: 'To render a JSON or YAML file as plain text, pipe it in: deeplate -f text < FILE',
        });
      }
      const text = line instanceof Spelled ? line.text : String(line);
      this.page.add(text.endsWith('\n') ? text : `${text}\n`);
    }
  }
}
