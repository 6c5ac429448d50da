/** Compares what is installed with the lockfile. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function thisMachine() {
  const libc =
    process.platform === 'linux' && (process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl');
  return { os: process.platform, cpu: process.arch, libc };
}

/** Native code comes as one optional package for each platform. npm leaves one out silently if anything goes wrong. */
const isNativePart = (locked, machine) =>
  locked.os !== undefined && Object.entries(machine).every(([key, ours]) => locked[key]?.includes(ours) ?? true);

function isWhole(folder, locked) {
  if (!existsSync(join(folder, 'package.json'))) return false;
  const { version, main } = readJson(folder, 'package.json');
  return version === locked.version && (!main?.endsWith('.node') || existsSync(join(folder, main)));
}

/** The folders of the packages that are absent, broken or outdated. The host can do without those that are `optional`. */
export function missingPackages(root) {
  const machine = thisMachine();
  return Object.entries(readJson(root, 'package-lock.json').packages)
    .filter(([folder, locked]) => folder !== '' && (!locked.optional || isNativePart(locked, machine)))
    .filter(([folder, locked]) => !isWhole(join(root, folder), locked))
    .map(([folder, locked]) => ({ folder, optional: Boolean(locked.optional && !locked.dev) }));
}
