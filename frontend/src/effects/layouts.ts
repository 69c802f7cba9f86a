/** Which controls each built-in effect's panel has, and what it draws beside them. */
import * as pictures from './pictures';
import type { Picture } from './pictures';
import type { Values } from './settings.svelte';

/** A parameter's id, what to call it where its name is too long, and what its tooltip adds. */
export type Cell = readonly [id: string, label?: string, hint?: string];

export interface Layout {
  /** A choice that stands above the rest. */
  mode?: string;
  /** Of which one at a time is shown: the start of its ids, and its name. */
  bands?: readonly (readonly [prefix: string, name: string])[];
  columns: number;
  cells(band: string): readonly Cell[];
  picture(values: Values, band: string): Picture;
  /** It reduces gain, and has a meter for that. */
  reduces?: boolean;
}

const KNEE: Cell = ['knee', 'Knee', 'How gradually it starts around the threshold'];
const MIX: Cell = ['mix', 'Mix', 'Use 100% on an effect bus'];

export const LAYOUTS: Partial<Record<string, Layout>> = {
  compressor: {
    mode: 'detector',
    columns: 4,
    cells: () => [
      ['threshold'],
      ['ratio'],
      ['attack'],
      ['release'],
      KNEE,
      ['sideChainHighPass', 'Key filter', 'It ignores what is below this; 10 Hz is off'],
      ['makeup'],
      ['mix', 'Mix', 'Below 100% the dry sound is blended in'],
    ],
    picture: (values) => pictures.compression(values, ''),
    reduces: true,
  },
  transient: {
    columns: 2,
    cells: () => [
      ['attack', 'Attack', 'The gain at the start of each hit'],
      ['sustain', 'Sustain', 'The gain as each hit dies away'],
      ['length', 'Length'],
      ['output'],
    ],
    picture: pictures.shapedHit,
  },
  saturation: {
    mode: 'character',
    columns: 2,
    cells: () => [
      ['drive', 'Drive', 'A peak of −12 dB keeps its level'],
      ['tone', 'Tone', 'Darker or brighter'],
      ['mix'],
      ['output'],
    ],
    picture: pictures.saturation,
  },
  reverb: {
    mode: 'type',
    columns: 5,
    cells: () => [
      ['decay', 'Decay', 'The time to fall by 60 dB'],
      ['size'],
      ['preDelay'],
      ['early', 'Early'],
      MIX,
      ['bassDecay', 'Bass', 'As a part of the decay'],
      ['damping', 'Damping', 'This frequency dies twice as fast'],
      ['lowCut'],
      ['highCut'],
      ['width'],
    ],
    picture: pictures.decay,
  },
  delay: {
    columns: 3,
    cells: () => [['time'], ['feedback'], MIX, ['pingPong'], ['lowCut'], ['highCut']],
    picture: pictures.echoes,
  },
  width: {
    columns: 2,
    cells: () => [['monoBass'], ['monoBelow', 'Below'], ['width']],
    picture: pictures.image,
  },
  multiband: {
    bands: [
      ['low', 'Low'],
      ['mid', 'Mid'],
      ['high', 'High'],
    ],
    columns: 5,
    cells: (band) => [
      ...['Threshold', 'Ratio', 'Attack', 'Release', 'Gain'].map((name): Cell => [band + name, name]),
      ['lowCrossover', 'Low | Mid'],
      ['highCrossover', 'Mid | High'],
      KNEE,
      ['output'],
    ],
    picture: pictures.compression,
    reduces: true,
  },
  limiter: {
    columns: 2,
    cells: () => [['gain'], ['ceiling', 'Ceiling', 'The highest true peak that it lets out'], ['release']],
    picture: pictures.limiting,
    reduces: true,
  },
};
