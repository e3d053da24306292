// usage: tsx e2e/support/serve.ts FOLDER PORT
import { host } from './host.ts';

console.log((await host(process.argv[2], Number(process.argv[3]))).url);
