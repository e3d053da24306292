import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

export const PAGE_FOLDER = process.env.BIACTIVE_PAGE ?? 'dist/page';
export const SUB_PATH = '/course/biactive';

/** Serves a build on loopback as a plain static host would: under a sub-path, with no special headers. */
export async function host(folder: string, port = 0) {
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
