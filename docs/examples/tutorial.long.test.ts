import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test("the tutorial's check passes as printed", () => {
  const { status, stdout } = spawnSync(process.execPath, ['--import', 'tsx', 'docs/tutorial/check.ts'], {
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/\| algebraic +\| +0 \|.* \[\]/);
  expect(status).toBe(0);
});
