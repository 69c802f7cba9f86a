/** Commands for the chosen drum's layers. Each shows what it did. */
import ArrowDown from '@lucide/svelte/icons/arrow-down';
import ArrowUp from '@lucide/svelte/icons/arrow-up';
import Gantt from '@lucide/svelte/icons/chart-no-axes-gantt';
import Shuffle from '@lucide/svelte/icons/shuffle';
import { actingOn, type UiCommand } from '../commands/command';
import type { Instrument, Layer } from '../engine/protocol';
import { CopyPlus, FilePlus, Plus, Split, Trash } from '../ui/icons';
import { drumName } from './drums';
import { loadSamples, pick } from './files';
import { moved, splitUp, spread, without } from './layers';
import { kitPanel } from './panel.svelte';
import { commitSound } from './sound';

interface Chosen {
  drum: Instrument;
  layers: Layer[];
  layer: Layer;
  index: number;
}

function chosenLayer(): Chosen | undefined {
  const { chosen: drum, layer: index } = kitPanel;
  const layer = drum?.layers[index];
  return drum && layer && { drum, layers: drum.layers, layer, index };
}

/** `change` gives the new layers and the one to choose among them, or nothing where it cannot be made. */
function changing(
  about: Pick<UiCommand, 'label' | 'hint' | 'icon'>,
  change: (chosen: Chosen) => false | [layers: Layer[], choose: number],
  checked?: (layer: Layer) => boolean | undefined,
): UiCommand {
  const planned = () => {
    const chosen = chosenLayer();
    const outcome = chosen && change(chosen);
    return chosen && outcome ? { ...chosen, outcome } : undefined;
  };
  return actingOn(
    planned,
    about,
    async ({ drum, outcome: [layers, choose] }) => {
      await kitPanel.reveal('Layers');
      if (await commitSound(drum, { layers })) kitPanel.layer = choose;
    },
    checked && (({ layer }) => checked(layer)),
  );
}

export const addLayer = actingOn(
  () => kitPanel.chosen,
  { label: 'Add a layer…', hint: 'Or drop files below the layers', icon: Plus },
  async (drum) => {
    await kitPanel.reveal('Layers');
    await loadSamples(drum.id, await pick(`Choose a new layer for ${drumName(drum)}`, 'samples'), 'new');
  },
);

export const addSamples = actingOn(
  chosenLayer,
  { label: 'Add samples to the layer…', hint: 'Or drop files on it', icon: FilePlus },
  async ({ drum, index }) => {
    await kitPanel.reveal('Layers');
    await loadSamples(drum.id, await pick(`Add samples to layer ${index + 1}`, 'samples'), index);
  },
);

export const atRandom = changing(
  {
    label: 'Play its samples at random',
    hint: 'Never the same twice running. Otherwise they play in turn',
    icon: Shuffle,
  },
  ({ layers, layer, index }) => [layers.with(index, { ...layer, random: !layer.random }), index],
  (layer) => layer.random,
);

export const moveUp = changing(
  { label: 'Move the layer up', icon: ArrowUp },
  ({ layers, index }) => index > 0 && [moved(layers, index, index - 1), index - 1],
);

export const moveDown = changing(
  { label: 'Move the layer down', icon: ArrowDown },
  ({ layers, index }) => index < layers.length - 1 && [moved(layers, index, index + 1), index + 1],
);

export const duplicate = changing(
  { label: 'Duplicate the layer', icon: CopyPlus },
  ({ layers, layer, index }) => [layers.toSpliced(index, 0, { ...layer }), index + 1],
);

export const split = changing(
  { label: 'Make a layer of each sample', hint: 'They share its velocities, the first softest', icon: Split },
  ({ layers, layer, index }) =>
    layer.samplePaths.length > 1 && [layers.toSpliced(index, 1, ...splitUp(layer)), index],
);

export const spreadOut = changing(
  { label: 'Spread the layers evenly', hint: 'Over all velocities, the first softest', icon: Gantt },
  ({ layers, index }) => [spread(layers), index],
);

export const remove = changing({ label: 'Remove the layer', icon: Trash }, ({ layers, index }) => [
  without(layers, index),
  index,
]);

export const forChosenLayer: UiCommand[] = [
  addLayer,
  addSamples,
  atRandom,
  moveUp,
  moveDown,
  duplicate,
  split,
  spreadOut,
  remove,
];
