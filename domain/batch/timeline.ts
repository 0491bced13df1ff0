export const MAX_TIMELINE_POINTS = 120;

const [HOUR, DAY] = [3600, 86_400];
/** In seconds. Each divides the next, so that counts can move to a longer step without an error. */
export const TIMELINE_STEPS = [
  ...[1, 5, 10, 30, 60, 300, 600, 1800],
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 7, 28, 364, 3640, 36_400].map((days) => days * DAY),
];
/** The first Monday of 1970, so that weeks start on a Monday. */
const ORIGIN = 4 * DAY;

/** Hits over time. Each point counts the `stepSeconds` from `at` on, and no step is missing between the points. */
export interface Timeline {
  stepSeconds: number;
  points: { at: string; hits: number }[];
}

/** Counts hits in the shortest step that covers them with `MAX_TIMELINE_POINTS`, in whatever order they come. */
export class TimelineCounter {
  #step = 1;
  /** By the number of the step since `ORIGIN`. */
  #hits = new Map<number, number>();
  #first = Infinity;
  #last = -Infinity;

  /** `time` is in seconds since 1970. */
  add(time: number, hits: number): void {
    if (time < this.#first || time > this.#last) this.#cover(time);
    const index = this.#indexOf(time);
    this.#hits.set(index, (this.#hits.get(index) ?? 0) + hits);
  }

  addAll({ stepSeconds, points }: Timeline): void {
    while (this.#step < stepSeconds) this.#lengthenStep();
    for (const { at, hits } of points) this.add(Date.parse(at) / 1000, hits);
  }

  /** Null if nothing was counted. */
  timeline(): Timeline | null {
    if (this.#hits.size === 0) return null;
    const points: Timeline['points'] = [];
    for (let index = this.#indexOf(this.#first); index <= this.#indexOf(this.#last); index++) {
      const at = new Date(1000 * (ORIGIN + index * this.#step)).toISOString();
      points.push({ at, hits: this.#hits.get(index) ?? 0 });
    }
    return { stepSeconds: this.#step, points };
  }

  #indexOf(time: number): number {
    return Math.floor((time - ORIGIN) / this.#step);
  }

  #cover(time: number): void {
    this.#first = Math.min(this.#first, time);
    this.#last = Math.max(this.#last, time);
    while (this.#indexOf(this.#last) - this.#indexOf(this.#first) >= MAX_TIMELINE_POINTS)
      this.#lengthenStep();
  }

  #lengthenStep(): void {
    const [step, counts] = [this.#step, this.#hits];
    this.#step = TIMELINE_STEPS.find((each) => each > step) ?? 10 * step;
    this.#hits = new Map();
    for (const [index, hits] of counts) {
      const longer = this.#indexOf(ORIGIN + index * step);
      this.#hits.set(longer, (this.#hits.get(longer) ?? 0) + hits);
    }
  }
}
