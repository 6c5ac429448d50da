import { playFile } from './arena-file';
import { playScripted } from './match';

Object.assign(window, { playScripted, playFile });
