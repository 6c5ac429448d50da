/** A cursor that lays pieces end to end. Whatever is put on the track is placed along the piece that was laid last. */
import { GRAVITY } from '../../tuning';
import type { PowerUp, Vec3 } from '../../view';
import type { Arena, Solid } from '../arena';
import { turned } from '../geometry';
import type { Advice } from '../lines';
import { block, type Fixture, launcher, PAD_RADIUS, type Spot } from './fixtures';
import { type Funnel, shapeFunnel, throughFunnel } from './funnel';
import { connect, floorAt, layPiece, mix, type Piece, type Section, type Side, signOf, SPACING } from './pieces';
import type { Station, Stretch } from './pieces';
import { Sheets } from './sheets';
import { RAIL, raised, sweep } from './sweep';

type Options = Omit<Piece, 'length' | 'turns'>;

/** What a track and its branches have built between them. */
export class Works {
  readonly sheets = new Sheets();
  readonly solids: Solid[] = [];
  readonly pads: Arena['pads'] = [];
  /** Level stretches that are full of a pit's balls. */
  readonly pools: Stretch[] = [];
}

export interface Branch {
  name: string;
  track: Track;
  /** How many of the trunk's stretches come before its start, and before its end. */
  leaves: number;
  rejoins?: number;
}

export const PAD_HOVER = 0.7;
export const LEDGE_LENGTH = 0.1;
/** A marble that is thrown this fast gains nothing by steering forwards, so every flight ends in the same place. */
const FLING_SPEED = 13;
/** The track under a funnel reaches this far behind the hole, and to either side. */
const CATCH = 6;

export class Track {
  readonly stretches: Stretch[] = [];
  readonly branches: Branch[] = [];
  /** For each gate, the station that it stands on. */
  readonly gates: Station[] = [];
  /** Each with the first of its stretches. */
  readonly funnels = new Map<Stretch, Funnel>();

  constructor(
    /** Where the next piece snaps on. */
    public end: Station,
    readonly works = new Works(),
  ) {}

  lay(piece: Piece): this {
    return this.add(layPiece(this.end, piece));
  }

  straight(length: number, options: Options = {}): this {
    return this.lay({ length, ...options });
  }

  left(turns: number, radius: number, options: Options = {}): this {
    return this.lay({ length: 2 * Math.PI * radius * turns, turns: -turns, ...options });
  }

  right(turns: number, radius: number, options: Options = {}): this {
    return this.lay({ length: 2 * Math.PI * radius * turns, turns, ...options });
  }

  /** Open air, to a landing `drop` lower. The advice is for its lip. */
  gap(length: number, drop: number, advice: Advice, landing: Partial<Section> = {}): this {
    this.end.advice = advice;
    return this.span('air', length, -drop, 0, landing);
  }

  /** A step down onto level track, which is walled behind. */
  ledge(drop: number, landing: Partial<Section> = {}): this {
    const lip = this.end;
    this.span('air', LEDGE_LENGTH, -drop, 0, landing);
    this.works.sheets.skin('wall', [lip, this.end].map(edgesOf));
    return this;
  }

  /** A level gap that is crossed on whatever moving floors are then put in it. */
  crossing(length: number): this {
    return this.span('moving', length, 0, 0, {});
  }

  /** A row of launch pads, which throw every marble over a gap and a little way onto a landing `rise` higher. */
  fling(length: number, rise: number, landing: Partial<Section> = {}): this {
    const seconds = (length + 5) / FLING_SPEED;
    const upwards = rise / seconds + (GRAVITY * seconds) / 2;
    this.straight(4, { slope: 0 });
    const span = this.end.width - 2 * PAD_RADIUS - RAIL.thickness;
    const gaps = Math.ceil(span / (1.8 * PAD_RADIUS));
    for (let i = 0; i <= gaps; i++) this.put(0.7, span * (i / gaps - 0.5), launcher(FLING_SPEED, upwards, 2 + (i % 2)));
    return this.span('air', length, rise, (GRAVITY * seconds * seconds) / 8, landing);
  }

  /** Drops through a funnel, onto a tray that faces `turns` to the right of the way in. */
  funnel(funnel: Funnel, turns: number): this {
    const joint = this.end;
    shapeFunnel(joint, funnel, this.works.sheets);
    const stretches = throughFunnel(joint, funnel);
    this.funnels.set(stretches[0], funnel);
    for (const stretch of stretches) this.add(stretch);
    const facing = turned(joint.facing, turns);
    this.end = { ...this.end, advice: undefined, facing, slope: 0, width: 2 * CATCH, surface: 'floor' };
    const [x, y, z] = this.end.position;
    const back: Station = { ...this.end, position: [x - facing[0] * CATCH, y, z - facing[1] * CATCH] };
    sweep(layPiece(back, { length: CATCH }), this.works.sheets);
    this.works.solids.push(...block(0.6, 2 * CATCH + 0.2, RAIL.height + 0.4)(back));
    return this.straight(CATCH);
  }

  /** Curves to a station, wherever it is. */
  reach(station: Station): this {
    return this.add(connect(this.end, station));
  }

  /** Splits a lane off one side. It is a track of its own until it is joined again. */
  fork(name: string, side: Side, width: number): Track {
    const trunk = this.end;
    if (trunk.curl !== 0 || width >= trunk.width) throw new RangeError(`${name} needs a flat track to fork from`);
    const lane = laneOf(trunk, (signOf(side) * (trunk.width - width)) / 2, width);
    const track = new Track({ ...lane, rails: 'none', surface: 'ramp' }, this.works);
    this.end = laneOf(trunk, (-signOf(side) * width) / 2, trunk.width - width);
    this.branches.push({ name, track, leaves: this.stretches.length });
    return track;
  }

  /** Curves a branch in alongside, and goes on as wide as both. */
  join(track: Track, side: Side): this {
    const branch = this.branches.find((each) => each.track === track);
    if (!branch || branch.rejoins !== undefined) throw new RangeError('Only an open branch of a track can join it');
    const trunk = this.end;
    const { width } = track.end;
    track.reach(laneOf(trunk, (signOf(side) * (trunk.width + width)) / 2, width));
    this.end = laneOf(trunk, (signOf(side) * width) / 2, trunk.width + width);
    branch.rejoins = this.stretches.length;
    return this;
  }

  /** A gate, on floor that is level and grippy enough to come back to. The last one is the finish. */
  gate(options: Pick<Options, 'width' | 'rails'> = {}): this {
    const open = this.branches.find(({ rejoins }) => rejoins === undefined);
    if (open) throw new RangeError(`${open.name} would skip a gate: join it first`);
    const { slope, curl } = this.end;
    this.straight(slope === 0 && curl === 0 ? 3 : 8, { slope: 0, curl: 0, surface: 'floor', ...options });
    this.straight(3, { surface: 'accent' });
    this.gates.push(this.end);
    this.straight(3);
    this.end = { ...this.end, surface: 'floor' };
    return this;
  }

  /** Puts a fixture at a share of the way along the last piece, and some metres to the right of its middle. */
  put(share: number, across: number, fixture: Fixture): this {
    this.works.solids.push(...fixture(this.spot(share, across)));
    return this;
  }

  pad(share: number, across: number, powerUp: PowerUp): this {
    this.works.pads.push({ position: raised(this.spot(share, across).position, PAD_HOVER), powerUp });
    return this;
  }

  /** Fills the last piece, which must be level, with a pit's balls. */
  pool(): this {
    this.works.pools.push(this.stretches[this.stretches.length - 1]);
    return this;
  }

  private spot(share: number, across: number): Spot {
    const { stations } = this.stretches[this.stretches.length - 1];
    const along = share * (stations.length - 1);
    const index = Math.min(stations.length - 2, Math.floor(along));
    const [from, to] = [floorAt(stations[index], across), floorAt(stations[index + 1], across)];
    const { facing } = stations[Math.round(along)];
    return { position: from.map((value, axis) => mix(value, to[axis], along - index)) as Vec3, facing };
  }

  /** A stretch with no deck, whose line arches by `arch` in the middle. */
  span(over: 'air' | 'moving', length: number, rise: number, arch: number, landing: Partial<Section>): this {
    const { position, facing } = this.end;
    const count = Math.ceil((length + arch) / SPACING);
    const beyond = Array.from({ length: count }, (_, i): Station => {
      const share = (i + 1) / count;
      const height = position[1] + rise * share + 4 * arch * share * (1 - share);
      const at: Vec3 = [position[0] + facing[0] * length * share, height, position[2] + facing[1] * length * share];
      return { ...this.end, advice: undefined, slope: 0, ...(share === 1 && landing), position: at };
    });
    return this.add({ stations: [this.end, ...beyond], over });
  }

  private add(stretch: Stretch): this {
    this.stretches.push(stretch);
    this.end = stretch.stations[stretch.stations.length - 1];
    sweep(stretch, this.works.sheets);
    return this;
  }
}

const edgesOf = (station: Station): Vec3[] => [-0.5, 0.5].map((share) => floorAt(station, share * station.width));

/** The part of a station that has its middle some metres to the right. */
const laneOf = (station: Station, across: number, width: number): Station => ({
  ...station,
  advice: undefined,
  position: floorAt(station, across),
  width,
});
