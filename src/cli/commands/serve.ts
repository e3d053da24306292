import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { BiactiveError } from '../../model/errors.ts';
import { defineCommand, numberFlag } from '../command.ts';

const HOST = '127.0.0.1';
export const DEFAULT_PORT = 4180;

export const addressOf = (port: number): string => `http://${HOST}:${port}/`;

export const serve = defineCommand({
  summary: 'Serves the page on this computer and prints its address.',
  operands: '',
  flags: { port: { type: 'string', value: 'N' } },
  async run(_, flags) {
    const isPort = (value: number) => Number.isInteger(value) && value >= 0 && value <= 65535;
    const port = numberFlag('port', flags.port, 'a whole number from 0 to 65535', isPort);
    const page = fileURLToPath(new URL(/* @vite-ignore */ '../page/', import.meta.url));
    if (!existsSync(page)) throw new BiactiveError('input', 'The page is not built. Run "npm run build" first.');
    // `dev` looks files up on each request, so a new build is served without a restart.
    const server = createServer(sirv(page, { dev: true, etag: true }));
    // Browser storage belongs to an address, so the usual port is kept whenever it is free.
    const listening = (await listen(server, port ?? DEFAULT_PORT)) || (port === undefined && (await listen(server, 0)));
    if (!listening)
      throw new BiactiveError('input', `Port ${port} is in use or not allowed. Choose another with --port.`);
    const url = addressOf((server.address() as AddressInfo).port);
    return { json: { url }, text: () => `Biactive is at ${url}` };
  },
});

function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((resolve) => server.once('error', () => resolve(false)).listen(port, HOST, () => resolve(true)));
}
