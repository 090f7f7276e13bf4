import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReports, REPORTS_FOLDER } from './api-reports.js';
import { publicPackages } from './workspace.js';

const reports = await apiReports(publicPackages());
rmSync(REPORTS_FOLDER, { recursive: true, force: true });
mkdirSync(REPORTS_FOLDER);
for (const [name, text] of Object.entries(reports)) writeFileSync(join(REPORTS_FOLDER, name), text);
