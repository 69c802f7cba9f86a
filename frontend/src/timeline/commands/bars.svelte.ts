/** Inserting and removing bars, and giving one bar a meter of its own. */
import { actingOn, SEPARATOR, type MenuEntry, type UiCommand } from '../../commands/command';
import { edit } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Edit, Meter, Tick } from '../../engine/protocol';
import { tempoChangeAt } from '../../engine/song';
import { messages } from '../../messages/messages.svelte';
import { playheadTick } from '../../transport/commands';
import { formatMeter, parseMeter } from '../../ui/format';
import { BetweenVerticalStart, Repeat } from '../../ui/icons';
import { barAt, blockAt } from '../bars';
import { meterForBars } from '../maps';
import { selection } from '../selection.svelte';

export interface BarsRequest {
  type: 'insertBars' | 'removeBars';
  /** From 1. */
  bar: number;
}

export const barsDialog = $state<{ open?: BarsRequest }>({});

const ODD_METERS = ['2/4', '3/4', '4/4', '5/4', '6/8', '7/8'];

/** Without a meter, the bars are like the one that they come before. */
export async function insertBars(atTick: Tick, bars: number, meter?: Meter): Promise<boolean> {
  const insert: Edit = { type: 'insertBars', atTick, bars };
  return edit(meter ? await meterForBars(atTick, meter, bars, [insert]) : insert);
}

function commandsAt(tick: () => Tick) {
  const bar = () => barAt(engine.song.meters, tick());
  const asking = (type: BarsRequest['type']) => () => (barsDialog.open = { type, bar: bar().index + 1 });
  const counting: UiCommand[] = [
    {
      label: 'Insert a bar',
      icon: BetweenVerticalStart,
      keys: ['I'],
      inTimeline: true,
      run: () => insertBars(bar().start, 1),
    },
    {
      label: 'Insert bars…',
      hint: 'Any number, in any meter',
      keys: ['Ctrl+Shift+I'],
      run: asking('insertBars'),
    },
    { label: 'Remove the bar', run: () => edit({ type: 'removeBars', atTick: bar().start, bars: 1 }) },
    { label: 'Remove bars…', run: asking('removeBars') },
  ];
  const meters = ODD_METERS.map((text): UiCommand => ({
    label: `One bar of ${text}`,
    get checked() {
      return formatMeter(blockAt(engine.song.meters, tick()).meter) === text;
    },
    run: () => meterForBars(bar().start, parseMeter(text)).then(edit, messages.showError),
  }));
  return { counting, meters };
}

export const atPlayhead = commandsAt(playheadTick);

/** Brings back the meter before the selected one, after its first bar. */
export const oneBarOnly = actingOn(
  (): Edit | undefined => {
    const { meter } = selection;
    if (!meter?.startTick) return undefined;
    const { meters } = engine.song;
    const atTick = barAt(meters, meter.startTick).end;
    if (atTick === meter.endTick) return undefined;
    return { type: 'setMeter', atTick, ...blockAt(meters, meter.startTick - 1).meter };
  },
  { label: 'End the meter after one bar' },
  edit,
);

/** For a right click at `tick`. */
export function barMenu(tick: Tick): MenuEntry[] {
  const { counting, meters } = commandsAt(() => tick);
  const { index, start, end } = barAt(engine.song.meters, tick);
  const looping: UiCommand = {
    label: 'Loop the bar',
    icon: Repeat,
    run: () => edit({ type: 'setLoop', enabled: true, startTick: start, endTick: end }),
  };
  return [{ heading: `Bar ${index + 1}` }, ...counting, looping, SEPARATOR, ...meters];
}

/** Starts a block with the tempo that is in force, to be typed over. */
export const changeTempoAt = (tick: Tick): UiCommand => ({
  label: 'Change the tempo here',
  async run() {
    const atTick = barAt(engine.song.meters, tick).start;
    const bpm = tempoChangeAt(engine.song, atTick)?.bpm;
    if (bpm === undefined || !(await edit({ type: 'setTempo', atTick, bpm }))) return;
    selection.set({ kind: 'tempo', atTick });
    selection.typing = 'change';
  },
});
