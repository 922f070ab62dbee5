import type { Limits } from '../../errors/fault.js';
import type { Format } from '../../formats/format.js';
import { writeJson } from '../../formats/json/write.js';
import { Edition, type Layout } from '../../formats/layout/edition.js';
import { Page } from '../../formats/page.js';
import { Problem } from '../../formats/problem.js';
import { tagRefusal } from '../../formats/tagged.js';
import type { TemplateFile } from '../../formats/template/file.js';
import { writable } from '../../formats/writable.js';
import { YamlWriter } from '../../formats/yaml/write.js';
import { asWritten, Tagged } from '../../syntax/marked.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { encodeUnicode, type Encoding } from '../input/encoding.js';
import { codePageEncoder, type Encoder } from './encoder.js';

const FULL_LENGTH = 65_536;

/** What the output takes over from the template's file. */
export interface Style extends Pick<TemplateFile, 'bareKeys' | 'heading'> {
  /** Of a template whose bytes are kept: plain text, or one with a `layout`. */
  textEncoding?: Encoding;
  layout?: Layout;
}

/** Turns results into the text of one output file. */
export class Printer {
  private readonly page: Page;
  private yamlWriter: YamlWriter;
  private heading: string | undefined;
  private readonly encoding: Encoding | undefined;
  private encoder: Encoder | undefined;
  private count = 0;
  /** What the last edition needs before a further document. */
  private seam = '';

  /** `several` says that there may be more than one result: records, or the documents of a template. */
  constructor(
    private readonly format: Format,
    private readonly several: boolean,
    style: Style,
    private readonly limits: Limits,
  ) {
    this.page = new Page(limits);
    this.yamlWriter = new YamlWriter(this.page, style.bareKeys);
    this.heading = style.heading;
    this.encoding = format === (style.layout?.format ?? 'text') ? style.textEncoding : undefined;
    if (this.encoding?.markBytes) this.page.add('\uFEFF');
  }

  /** The results that follow come from another template. */
  restyle({ bareKeys, heading }: Style): void {
    this.yamlWriter = new YamlWriter(this.page, bareKeys);
    this.heading = heading;
  }

  /** The limit holds for each record, so that a stream can be of any length. */
  renewLimit(room = this.limits.characters): void {
    this.page.room = room;
  }

  /** How many more characters the limit allows. */
  get room(): number {
    return this.page.room;
  }

  /** Prints all of a result or nothing. One that the template omitted leaves no trace. */
  print(result: unknown): void {
    if (result === undefined) return;
    const { length } = this.page;
    try {
      if (result instanceof Edition) return this.edition(result);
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
    if (!encoding?.bytes) return encoding ? chunks.map((chunk) => encodeUnicode(chunk, encoding.name)) : chunks;
    return [(this.encoder ??= codePageEncoder(encoding.bytes, encoding.name))(chunks.join(''))];
  }

  private edition({ layout, results, values }: Edition): void {
    if (layout.format !== this.format) return values.forEach((value) => this.print(value));
    // Among documents, a file of nothing but comments has no place.
    if (this.several && results.size === 0) return;
    this.page.add(this.seam);
    this.seam = layout.write(this.page, results, this.count++ > 0);
  }

  private json(result: unknown): void {
    if (this.several) this.page.add(this.count === 0 ? '[\n  ' : ',\n  ');
    writeJson(result, this.page, this.several ? '\n  ' : '\n');
    if (!this.several) this.page.add('\n');
  }

  private jsonl(result: unknown): void {
    for (const line of isArray(result) && !this.several ? result : [result]) {
      writeJson(line, this.page);
      this.page.add('\n');
    }
  }

  private yaml(result: unknown): void {
    if (this.count > 0) this.page.add(`${this.seam}---\n`);
    this.seam = '';
    if (this.heading) this.page.add(`${this.heading}\n`);
    this.heading = undefined;
    this.yamlWriter.document(result);
  }

  private text(result: unknown): void {
    if (this.encoding && !this.several) return this.page.add(result as string);
    for (const item of isArray(result) ? result : [result]) {
      const line = writable(item);
      if (isArray(line) || isPlainObject(line)) {
        throw new Problem('--format text needs a string or a list of strings, but the result holds more than that', {
          hint: 'To render a JSON or YAML file as plain text, pipe it in: deeplate -f text < FILE',
        });
      }
      if (line instanceof Tagged) throw tagRefusal(line, 'text');
      const text = String(asWritten(line));
      this.page.add(text.endsWith('\n') ? text : `${text}\n`);
    }
  }
}
