// The peer of benches/tone.py: adaptive-streamlines fills a page from the same greys.
// node streamlines.mjs PACKAGE GREYS WIDTH HEIGHT, with a byte of darkness for each pixel in GREYS.
import { readFileSync } from "node:fs";

globalThis.window = globalThis;
const [source, file, ...size] = process.argv.slice(2);
const { createStreamlineGenerator, Vector } = await import(source);
const [greys, [width, height]] = [readFileSync(file), size.map(Number)];
const stepLength = 2;

let length = 0;
const before = process.cpuUsage();
await createStreamlineGenerator({
  width,
  height,
  stepLength,
  minStartDist: 4,
  maxStartDist: 24,
  stepsPerIteration: 1e9,
  seed: new Vector(width / 2, height / 2),
  field: () => new Vector(Math.cos(1), -Math.sin(1)),
  density: ({ x, y }) => 1 - greys[Math.floor(y) * width + Math.floor(x)] / 255,
  onStreamlineAdded: (points) => (length += stepLength * (points.length - 1)),
}).run();
const { user, system } = process.cpuUsage(before);
console.log(length, (user + system) / 1e6);
