import type { Progress } from "../../support/progress.ts";
import { estimate, estimateLead } from "../evaluation/margin.ts";
import { CHOICES, type ModelSettings, type SettingName } from "./settings.ts";

export interface Trial {
  /** Missing on the first trial, which scores the defaults. */
  setting?: SettingName;
  value?: number;
  score: number;
  kept: boolean;
}

/** One score for each of the same held-out cases, so that two trials can be compared case by case. */
export type Judge = (settings: ModelSettings) => number[];

/** Changes one setting at a time, and keeps what scores clearly better. */
export class Search {
  settings: ModelSettings;
  readonly trials: Trial[];
  private best: number[];
  private readonly tried: Set<string> = new Set();
  private readonly judge: Judge;
  private readonly clearGain: number;
  private readonly progress?: Progress;

  /** A change is kept if its gain passes `clearGain` times its own 95% margin. */
  constructor(start: ModelSettings, judge: Judge, clearGain: number, progress?: Progress) {
    this.clearGain = clearGain;
    this.settings = start;
    this.judge = judge;
    this.progress = progress;
    this.best = judge(start);
    this.trials = [{ score: meanOf(this.best), kept: true }];
  }

  /** Moves the setting by one step, and goes on in that direction while that pays. */
  walk(setting: SettingName): void {
    const choices = CHOICES[setting];
    const start = choices.indexOf(this.settings[setting]);
    for (const step of [1, -1]) {
      let at = start;
      while (choices[at + step] !== undefined && this.step(setting, choices[at + step])) at += step;
      if (at !== start) return;
    }
  }

  /** Tries one value, and tells whether it was kept. With `regardless`, it always is. */
  attempt(setting: SettingName, value: number, regardless: boolean = false): boolean {
    const changed = { ...this.settings, [setting]: value };
    this.tried.add(JSON.stringify(changed));
    this.progress?.update(`trial ${this.trials.length}`);
    const scores = this.judge(changed);
    const lead = estimateLead(scores, this.best);
    const kept = regardless || lead.mean > this.clearGain * lead.margin;
    this.trials.push({ setting, value, score: meanOf(scores), kept });
    if (kept) [this.settings, this.best] = [changed, scores];
    return kept;
  }

  private step(setting: SettingName, value: number): boolean {
    return !this.tried.has(JSON.stringify({ ...this.settings, [setting]: value })) && this.attempt(setting, value);
  }
}

const meanOf = (scores: number[]): number => Number(estimate(scores).mean.toFixed(5));
