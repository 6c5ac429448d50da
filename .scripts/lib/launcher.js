#!/usr/bin/env node
// This becomes dist/cli.js. It stands apart from the command, so that a Node too old to parse that gets one clear line.
// The built command needs no build tools, and so runs on more versions than a checkout does.
if (parseInt(process.versions.node) < 20) {
  console.error('error: marble-arena needs Node 20 or later, and this is ' + process.versions.node);
  process.exit(1);
}
import('./command.js');
