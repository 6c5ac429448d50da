import { readSignature, SIGNATURE_BYTES } from '../../shared/replay/format/blocks';
import { checkFileSize } from '../../shared/replay/format/limits';
import { Replay } from '../../shared/replay/replay';

/** Its name and type are never looked at. `explain` has words for what this throws. */
export async function readReplayFile(file: File): Promise<Replay> {
  readSignature(new Uint8Array(await file.slice(0, SIGNATURE_BYTES).arrayBuffer()));
  checkFileSize(file.size);
  return new Replay(new Uint8Array(await file.arrayBuffer()));
}
