/**
 * Every npm script loads this first, to refuse a Node that the build tools do not run on. It is written for a Node of
 * any age, since an old one cannot even parse the scripts themselves.
 */
var version = process.versions.node.split('.');
var major = Number(version[0]);
var minor = Number(version[1]);

// Keep in step with `engines` in package.json. Outside this range npm leaves out the bundler's native part.
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(
    'error: Marble Arena needs Node 20 (from 20.19), or 22.12 or later, and this is ' + process.versions.node
  );
  process.exit(1);
}
