/** Serves the built page, compressed where the browser accepts that. */
import type { RequestListener } from 'node:http';
import type { Readable } from 'node:stream';
import sirv from 'sirv';

export function staticFiles(folder: string): RequestListener {
  const serve = sirv(folder, {
    // Files are looked up at each request, so a new build does not need a restart.
    dev: true,
    etag: true,
    gzip: true,
    brotli: true,
    // Assets have their content's hash in their names. The page that names them is always checked.
    setHeaders: (response, path) =>
      response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache'),
    onNoMatch: (_request, response) => response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n'),
  });
  return (request, response) => {
    // sirv throws on some ranges, and leaves a file open when its download is broken off.
    delete request.headers.range;
    response.once('pipe', (file: Readable) => {
      file.once('error', () => response.destroy());
      response.once('close', () => file.destroy());
    });
    serve(request, response);
  };
}
