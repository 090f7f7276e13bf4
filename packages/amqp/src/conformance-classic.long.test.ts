import { conformanceWith } from './conformance.test-helper.js';

await conformanceWith('classic');
