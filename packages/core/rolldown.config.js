// Node spends most of a millisecond on each file that it imports, and core has dozens.
export default {
  input: ['src/index.ts', 'src/driver.ts', 'src/database.ts', 'src/testing.ts', 'src/internal.ts'],
  platform: 'node',
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared-[name].js' },
};
