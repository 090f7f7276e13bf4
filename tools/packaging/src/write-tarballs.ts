import { pack } from './pack.js';

await pack(process.argv[2] ?? '.');
