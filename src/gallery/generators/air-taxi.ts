import { milesBetween, USUAL_TERMS, type Position } from '../../model/questions/air-taxi/schedule.ts';
import { writeQuestion } from '../../formats/questions/write.ts';
import { range } from '../../numerics/dense/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';

/** In miles: the side of the square, how far apart hubs try to be, and how near a trip's ends are to theirs. */
const MILES = { side: 60, apart: 25, near: 5 };

const tenths = (value: number) => Math.round(10 * value) / 10;

function hubPlaces(count: number, random: Random): Position[] {
  const places: Position[] = [];
  for (let apart = MILES.apart; places.length < count; apart *= 0.995) {
    const place = [random.integer(0, MILES.side), random.integer(0, MILES.side)] as const;
    if (places.every((other) => milesBetween(place, other) >= apart)) places.push(place);
  }
  return places;
}

function near([east, north]: Position, random: Random): Position {
  // Rounding must not carry it out of the circle.
  const [radius, angle] = [(MILES.near - 0.1) * Math.sqrt(random.uniform()), random.uniform(0, 2 * Math.PI)];
  return [tenths(east + radius * Math.cos(angle)), tenths(north + radius * Math.sin(angle))];
}

export const airTaxiGenerator = defineGenerator({
  id: 'resource-flow',
  title: 'Air-taxi routing, with random trips between hubs',
  source: 'After Xia 2019',
  options: {
    hubs: { type: 'integer', default: 3, min: 2, max: 10, label: 'Hubs', help: 'They lie in a square of 60 miles.' },
    trips: {
      type: 'integer',
      default: 15,
      min: 1,
      max: 2000,
      label: 'Trips',
      help: 'Each is one passenger, with ends within 5 miles of two different hubs.',
    },
    aircraft: { type: 'integer', default: 2, min: 1, max: 10, label: 'Aircraft', help: 'Each has three seats.' },
    battery: {
      type: 'number',
      default: 30,
      min: 1,
      max: 1000,
      label: 'Battery',
      help: 'In kWh. A flight of 60 miles uses 28. The 140 of the thesis last two hours of flying.',
    },
    capacity: {
      type: 'integer',
      default: 0,
      min: 0,
      max: 10,
      label: 'Hub capacity',
      help: 'The most aircraft on the ground at a hub, or 0 for the whole fleet.',
    },
    horizon: {
      type: 'integer',
      default: 120,
      min: 45,
      max: 1440,
      label: 'Horizon',
      help: 'In minutes. Trips begin up to 40 minutes before its end.',
    },
  },
  generate({ hubs, trips, aircraft, battery, capacity, horizon }, random) {
    const places = hubPlaces(hubs, random);
    const made = range(trips).map(() => {
      const [from, to] = random.shuffled(places);
      return { from: near(from, random), to: near(to, random), time: random.integer(0, horizon - 40) };
    });
    const text = writeQuestion({
      class: 'resource flow',
      aircraft,
      seats: 3,
      battery,
      ...USUAL_TERMS,
      horizon,
      hubs: places.map((at, h) => ({ name: String.fromCharCode(65 + h), at, capacity: capacity || aircraft })),
      trips: made.sort((a, b) => a.time - b.time),
    });
    return { name: 'air-taxi.json', text };
  },
});
