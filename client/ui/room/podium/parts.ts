/** All that is behind the door in `index.tsx`. */
import './podium.css';
import '../cup/standings.css';

export { CupPanel } from '../cup/panel';
export { Podium } from './podium';
