/** A page that draws nothing by itself, and hands the stage and the synthesiser to browser tests. */
import * as cues from '../../audio/cues';
import { createSound } from '../../audio/sound';
import { Synth } from '../../audio/synth';
import { prepare } from '../heavy/stand-ins';
import { createStage, NoWebGlError } from '../stage';
import { busyScene, raceScene } from './scene';

const canvas = document.querySelector('canvas')!;
const kit = { canvas, createStage, NoWebGlError, prepare, busyScene, raceScene, createSound, Synth, cues };

declare global {
  interface Window {
    kit: typeof kit;
  }
}

window.kit = kit;
