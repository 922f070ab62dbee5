import type { Jobs, Reply } from './worker.js';

const MOST_SECONDS = 5;

/** Runs one kind of job in a worker. A new job takes the place of one that has not finished. */
export class Runner<Name extends keyof Jobs> {
  private worker: Worker | undefined;
  private busy = false;
  private timer: number | undefined;

  constructor(
    private readonly name: Name,
    private readonly onDone: (value: ReturnType<Jobs[Name]>) => void,
    private readonly onFailure: (reason: string) => void,
  ) {}

  run(...args: Parameters<Jobs[Name]>): void {
    this.cancel();
    this.busy = true;
    (this.worker ??= this.start()).postMessage([this.name, ...args]);
  }

  cancel(): void {
    if (!this.busy) return;
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
    this.busy = false;
  }

  private start(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.receive(reply);
    };
    worker.onerror = ({ message }) => {
      if (worker === this.worker) this.fail(message || 'The renderer did not load. Is the server still running?');
    };
    return worker;
  }

  private receive(reply: Reply): void {
    // The clock starts only now, so that a slow download is not taken for a slow template.
    if (reply.kind === 'started') {
      const reason = `Stopped after ${MOST_SECONDS} seconds. Try smaller loops or less data.`;
      this.timer = window.setTimeout(() => this.fail(reason), MOST_SECONDS * 1000);
      return;
    }
    clearTimeout(this.timer);
    this.busy = false;
    this.onDone(reply.value as ReturnType<Jobs[Name]>);
  }

  private fail(reason: string): void {
    this.cancel();
    this.onFailure(reason);
  }
}
