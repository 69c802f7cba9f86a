/** One effect's values as its panel shows and changes them. */
import type { Control, Effect, EffectInfo, Parameter } from '../engine/protocol';
import {
  commitControls,
  isAutomated,
  mayMove,
  previewControl,
  shownValue,
  showControlMenu,
} from '../mixer/controls';
import { formatValue, isSame } from './values';

/** By the parameters' ids. */
export type Values = Record<string, number>;

export class Settings {
  /** What is being dragged, or is on its way to the engine. Knobs and graphs both follow it. */
  #held = $state.raw<Values>({});
  readonly #source: () => { effect: Effect; info: EffectInfo };

  constructor(source: () => { effect: Effect; info: EffectInfo }) {
    this.#source = source;
  }

  get effect(): Effect {
    return this.#source().effect;
  }

  get info(): EffectInfo {
    return this.#source().info;
  }

  get values(): Values {
    return Object.fromEntries(this.info.parameters.map(({ id }) => [id, this.value(id)]));
  }

  parameter(id: string): Parameter {
    const found = this.info.parameters.find((parameter) => parameter.id === id);
    if (!found) throw new Error(`${this.info.name} has no parameter “${id}”.`);
    return found;
  }

  /** What the song has. */
  stored(id: string): number {
    return own(this.effect.parameters, id) ?? this.parameter(id).default;
  }

  value(id: string): number {
    return own(this.#held, id) ?? shownValue(this.#control(id), this.stored(id));
  }

  text(id: string): string {
    return formatValue(this.parameter(id), this.value(id));
  }

  isAutomated(id: string): boolean {
    return isAutomated(this.#control(id));
  }

  preview(values: Values): void {
    const free = this.#free(values);
    this.#held = { ...this.#held, ...Object.fromEntries(free) };
    for (const [id, value] of free) previewControl(this.#control(id), value);
  }

  /** Goes back to the song's values. */
  cancel(): void {
    for (const id of Object.keys(this.#held)) previewControl(this.#control(id), this.stored(id));
    this.#held = {};
  }

  /** One undo step, of the given values and those that were previewed. */
  async commit(values: Values = {}): Promise<void> {
    const held = { ...this.#held, ...Object.fromEntries(this.#free(values)) };
    this.#held = held;
    const changes = Object.entries(held).filter(([id, value]) => !isSame(value, this.stored(id)));
    await commitControls(changes.map(([id, value]) => [this.#control(id), value]));
    // This also ends the preview of whatever was not changed after all.
    if (this.#held === held) this.cancel();
  }

  reset(...ids: string[]): Promise<void> {
    return this.commit(Object.fromEntries(ids.map((id) => [id, this.parameter(id).default])));
  }

  showMenu(event: MouseEvent, id: string): void {
    const parameter = this.parameter(id);
    const label = `Reset to ${formatValue(parameter, parameter.default)}`;
    showControlMenu(event, this.#control(id), parameter, [{ label, run: () => this.reset(id) }]);
  }

  #control(parameter: string): Control {
    return { type: 'parameter', effectId: this.effect.id, parameter };
  }

  #free(values: Values): [string, number][] {
    return Object.entries(values).filter(([id]) => mayMove(this.#control(id)));
  }
}

/** A plugin is free to call a parameter `constructor`. */
export const own = (values: Partial<Values>, id: string): number | undefined =>
  Object.hasOwn(values, id) ? values[id] : undefined;
