import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Plain HTTP to an office's own desk, for what a browser would not send. It keeps all that it sees. */
export class DeskClient {
  readonly seen: string[] = [];
  readonly origin: string;
  cookie = '';

  constructor(office) {
    this.origin = office.settings.desk.url;
  }

  /** As one of the people whose keys are in the worker's home. */
  static async as(office, name) {
    const client = new DeskClient(office);
    const { headers } = await client.send('POST', '/link/sign-in', {
      fields: { link: (await office.json(`desk link --as ${name}`)).url },
    });
    client.cookie = headers['set-cookie'][0].split(';')[0];
    return client;
  }

  async send(method, path, { fields = {}, headers = {} }: any = {}) {
    const form = new FormData();
    for (const [name, values] of Object.entries(fields))
      for (const value of [values].flat()) form.append(name, value as any);
    const encoded = new Response(form);
    const body = method === 'GET' ? undefined : Buffer.from(await encoded.arrayBuffer());
    const { host, port } = new URL(this.origin);
    const all = {
      host,
      cookie: this.cookie,
      ...(body && { origin: this.origin, 'content-type': encoded.headers.get('content-type') }),
      ...headers,
    };
    const response: any = await new Promise((resolve, reject) =>
      request(
        {
          host: '127.0.0.1',
          port,
          method,
          path,
          agent: false,
          headers: Object.fromEntries(Object.entries(all).filter(([, value]) => value)),
        },
        resolve,
      )
        .on('error', reject)
        .end(body),
    );
    const headersAt = performance.now();
    const bytes = await buffer(response);
    const answer = {
      path,
      status: response.statusCode,
      headers: response.headers,
      headersAt,
      bytes,
      html: bytes.toString(),
      isChanging: bytes.includes('data-changing'),
    };
    if (!answer.headers['content-disposition'])
      this.seen.push(answer.html, answer.headers.location ?? '');
    return answer;
  }

  /** Follows redirects, and waits out a task. */
  async open(path) {
    const answer = await this.send('GET', path.replace(/#.*/, ''));
    if (answer.status === 303) return this.open(answer.headers.location);
    if (!answer.isChanging || !path.startsWith('/tasks/')) return answer;
    await new Promise((resolve) => setTimeout(resolve, 50));
    return this.open(path);
  }

  async submit(path, fields = {}) {
    const answer = await this.send('POST', path, { fields });
    return answer.status === 303 ? this.open(answer.headers.location) : answer;
  }
}

export async function linkToken(office, command) {
  return new URL((await office.json(command)).url).hash.slice(1);
}
