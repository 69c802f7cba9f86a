/** The menus above an effect's controls: its presets and its side-chain. */
import { SEPARATOR, type MenuEntry, type UiCommand } from '../commands/command';
import { engine } from '../engine/mirror.svelte';
import type { Effect, EffectPreset, MixChange, StripId } from '../engine/protocol';
import { changeMix } from '../mixer/controls';
import { isAllowed } from '../mixer/routing';
import { channelsOf, stripKey } from '../mixer/strips';
import { own, type Settings } from './settings.svelte';
import { isSame } from './values';

/** Their mix depends on whether they have a bus to themselves, so a preset leaves it alone. */
const KEEP_THEIR_MIX = ['reverb', 'delay'];

function presetCommand(settings: Settings, preset: EffectPreset): UiCommand {
  const { effect, info } = settings;
  const kept = KEEP_THEIR_MIX.includes(effect.kind) ? { mix: settings.stored('mix') } : {};
  const parameters = { ...preset.parameters, ...kept };
  const state = preset.state ?? undefined;
  return {
    label: preset.name,
    passing: true,
    checked:
      state === effect.state &&
      info.parameters.every((it) => isSame(settings.stored(it.id), own(parameters, it.id) ?? it.default)),
    run: () => changeMix({ type: 'setEffect', effectId: effect.id, parameters, state }),
  };
}

export function presetMenu(settings: Settings): MenuEntry[] {
  const presets = settings.info.presets.map((preset) => presetCommand(settings, preset));
  const reset = presetCommand(settings, { name: 'Default', parameters: {}, state: null });
  return presets.length > 0 ? [reset, SEPARATOR, ...presets] : [reset];
}

export function sideChainName({ sideChain }: Effect): string | undefined {
  return sideChain && channelsOf(engine.song).find(({ key }) => key === stripKey(sideChain))?.name;
}

/** Leaves out the strips that would close a cycle. */
export async function sideChainMenu({ id: effectId, sideChain }: Effect): Promise<MenuEntry[]> {
  const change = (strip: StripId | null): MixChange => ({ type: 'setSideChain', effectId, strip });
  const channels = channelsOf(engine.song);
  const allowed = await Promise.all(channels.map(({ id }) => isAllowed(change(id))));
  const sources = channels
    .filter((_, index) => allowed[index])
    .map(({ id, key, name }) => ({
      label: name,
      passing: true,
      checked: sideChain !== undefined && stripKey(sideChain) === key,
      run: () => changeMix(change(id)),
    }));
  const off = { label: 'Its own input', checked: !sideChain, run: () => changeMix(change(null)) };
  return [off, SEPARATOR, ...sources];
}
