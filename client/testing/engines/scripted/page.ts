import { playScripted } from './match';

Object.assign(window, { playScripted });
