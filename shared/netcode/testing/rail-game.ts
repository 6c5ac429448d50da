// A game small enough to reason about by hand. Everything sits on numbered rails, at whole-number positions.
// Avatars move as told, pass through each other unless they share a rail, kick balls, and take pickups.
import { avatarId, isAvatar, isBody, privateRecordId, propId, sharedRecordId } from '../core/entities';

export const SEATS = 4;
export const REACH = 10;
export const BOOST_FRAMES = 20;
export const BOOST_SPEED = 25;
export const KICK_SPEED = 60;
export const Kind = { gem: 0, pad: 1, use: 2, kick: 3, bump: 4 };

export const scoreOf = (seat) => privateRecordId(seat, 0);
export const heldOf = (seat) => privateRecordId(seat, 1);
export const boostOf = (seat) => privateRecordId(seat, 2);
export const pickupId = sharedRecordId;
export const steer = (speed, use = false) =>
  speed || use ? Uint8Array.of(speed & 0xff, Number(use)) : new Uint8Array();

const MAX_STEER = 100;
const LIMIT = 1e8;

export class RailGame {
  // Bodies hold [rail, x, speed], and records one number.
  state = new Map();
  pickups;
  entities;
  bodies;

  /** Avatars are [rail, x], and balls [rail, x, speed?]. Pickups are { kind, x, rail?, seat?, returnsAfter?, words? }, for any rail and seat by default. */
  constructor({ avatars = [], balls = [], pickups = [] } = {}) {
    for (let seat = 0; seat < SEATS; seat++) {
      this.state.set(avatarId(seat), [...(avatars[seat] ?? [100 + seat, 0]), 0]);
      for (const record of [scoreOf(seat), heldOf(seat), boostOf(seat)]) this.state.set(record, [0]);
    }
    balls.forEach((ball, i) => this.state.set(propId(i), [...ball, 0].slice(0, 3)));
    pickups.forEach((pickup, i) => this.state.set(pickupId(i), Array(pickup.words ?? 1).fill(0)));
    this.pickups = pickups;
    this.entities = [...this.state.keys()];
    this.bodies = this.entities.filter(isBody);
  }

  x = (body) => this.state.get(body)[1];
  speed = (body) => this.state.get(body)[2];
  motion = {
    read: (body) => this.state.get(body).slice(1),
    write: (body, values) => this.state.get(body).splice(1, 2, ...values.map(Math.round)),
  };

  isValidInput = (input) => Math.abs(((input[0] ?? 0) << 24) >> 24) <= MAX_STEER;
  value = (record) => this.state.get(record)[0];

  step(step) {
    for (const body of this.bodies) this.move(body, step);
    for (const a of this.bodies) for (const b of this.bodies) if (a < b) this.collide(a, b, step);
    for (let seat = 0; seat < SEATS; seat++) this.makeClaims(seat, step);
  }

  move(body, step) {
    const state = this.state.get(body);
    let distance = state[2];
    if (isAvatar(body)) {
      distance += ((step.input(body)[0] ?? 0) << 24) >> 24;
      const boostFrame = this.value(boostOf(body));
      if (boostFrame > 0 && step.frame <= boostFrame + BOOST_FRAMES) {
        distance += BOOST_SPEED;
        step.affect(boostOf(body), body);
      }
    }
    if (distance === 0 && state[2] === 0) return;
    state[1] += distance;
    state[2] -= Math.sign(state[2]);
    step.moved(body);
  }

  // The two fly apart, but a ball does not move an avatar.
  collide(a, b, step) {
    const [first, second] = [this.state.get(a), this.state.get(b)];
    if (first[0] !== second[0] || Math.abs(first[1] - second[1]) > REACH) return;
    const direction = second[1] >= first[1] ? 1 : -1;
    const isBump = isAvatar(b);
    second[2] = direction * (isBump ? KICK_SPEED / 2 : KICK_SPEED);
    if (isBump) first[2] = -second[2];
    if (!isAvatar(a)) first[2] = 0;
    step.moved(a);
    step.moved(b);
    step.affect(a, b);
    step.affect(b, a);
    step.emit({ kind: isBump ? Kind.bump : Kind.kick, subject: a, object: b, value: 0 });
  }

  makeClaims(seat, step) {
    const [rail, x] = this.state.get(avatarId(seat));
    this.pickups.forEach((pickup, i) => {
      const takenFrame = this.value(pickupId(i));
      const isThere = takenFrame === 0 || step.frame > takenFrame + (pickup.returnsAfter ?? Infinity);
      if (
        !isThere ||
        (pickup.rail ?? rail) !== rail ||
        (pickup.seat ?? seat) !== seat ||
        Math.abs(pickup.x - x) > 2 * REACH
      )
        return;
      const purse = pickup.kind === 'gem' ? scoreOf(seat) : heldOf(seat);
      step.claim(
        seat,
        [pickupId(i), purse],
        { kind: Kind[pickup.kind], subject: seat, object: i, value: takenFrame },
        () => {
          this.state.get(pickupId(i)).fill(step.frame);
          this.state.set(purse, [this.value(purse) + 1]);
        },
      );
    });
    if (!step.input(seat)[1] || this.value(heldOf(seat)) === 0) return;
    step.claim(seat, [heldOf(seat), boostOf(seat)], { kind: Kind.use, subject: seat, object: 0, value: 0 }, () => {
      this.state.set(heldOf(seat), [0]);
      this.state.set(boostOf(seat), [step.frame]);
    });
  }

  save(entity, out) {
    for (const value of this.state.get(entity)) out.u32(value >>> 0);
  }

  restore(entity, from) {
    const state = this.state.get(entity);
    for (let i = 0; i < state.length; i++) state[i] = from.u32() | 0;
  }

  isValid(entity, bytes) {
    return (
      bytes.length === 4 * this.state.get(entity).length && decode(bytes).every((value) => Math.abs(value) < LIMIT)
    );
  }
}

export const encode = (...values) => new Uint8Array(Int32Array.from(values).buffer);
export const decode = (bytes) => [...new Int32Array(bytes.slice().buffer)];
