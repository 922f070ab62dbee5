import { extensionOf } from '../../formats/format.js';
import { CompiledDocument } from '../../formats/template/compile.js';
import type { TemplateFile } from '../../formats/template/file.js';
import { parseData } from '../data/load.js';
import { decodeSource, type FileSource } from '../input/file.js';
import type { TemplateOptions } from '../options.js';
import { parseTemplate } from '../template/load.js';

/** A file that a template has named. Each of its forms is made once. */
export class NamedFile {
  private ownSource: FileSource | undefined;
  private ownData: ReturnType<typeof parseData> | undefined;
  private template: TemplateFile | undefined;
  private readonly compiled = new Map<string, CompiledDocument[]>();

  constructor(
    /** For messages: the way to it from where the job was started. */
    readonly name: string,
    readonly realPath: string,
    readonly bytes: Buffer,
    private readonly options: TemplateOptions,
    /** Is told of the template that is made of it. */
    private readonly onParsed: (template: TemplateFile) => void,
  ) {}

  get text(): string {
    return this.source.text;
  }

  get data(): ReturnType<typeof parseData> {
    return (this.ownData ??= parseData(this.source, this.options));
  }

  /** Its documents as `holder` includes them, with the local names `parameters`. */
  documentsFor(holder: CompiledDocument, parameters: readonly string[]): CompiledDocument[] {
    const key = JSON.stringify([holder.isOfWorkflow, parameters]);
    let documents = this.compiled.get(key);
    if (!documents) {
      const file = (this.template ??= this.parse(holder));
      documents = file.documents.map(
        (each) => new CompiledDocument(file, each, holder.language, { holder, parameters }),
      );
      this.compiled.set(key, documents);
    }
    return documents;
  }

  private get source(): FileSource {
    return (this.ownSource ??= decodeSource(this.bytes, this.name, 'data', this.options.encoding));
  }

  private parse({ file, language }: CompiledDocument): TemplateFile {
    // `from` is about files that are named like the template, such as `.tpl`.
    const isAlike = extensionOf(this.name) === extensionOf(file.source.name);
    const from = isAlike && this.options.from !== undefined ? file.format : undefined;
    const options = { ...this.options, language, from, wantsText: false, mayBeEmpty: true };
    const template = parseTemplate(this.name, { ...this.source, role: 'template' }, options);
    this.onParsed(template);
    return template;
  }
}
