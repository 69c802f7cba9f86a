<script lang="ts">
  import { isCommand } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { AudioChange, AudioClip, AudioTrack, TypedField } from '../engine/protocol';
  import { forClip } from '../finding/commands';
  import { formatGain, louderBy, parseGain } from '../mixer/gain';
  import Field from '../ui/Field.svelte';
  import { capitalised, parseNumber } from '../ui/format';
  import { changeAudio, clipName, colourOf, exactTime, fileSeconds, sendGesture } from './clips';

  let { clip, track }: { clip: AudioClip; track: AudioTrack } = $props();

  const FADES = [
    ['fadeInSeconds', 'in'],
    ['fadeOutSeconds', 'out'],
  ] as const;
  const FADE_STEP_SECONDS = 0.1;

  const times: [TypedField, number, string][] = $derived([
    ['start', clip.startSeconds, 'A time, such as 1:05.25, or a bar and beat, such as 17.3'],
    ['length', clip.lengthSeconds, 'A time, such as 0:30, or bars and beats, such as 8 or 0.2'],
  ]);

  type Change = Omit<Extract<AudioChange, { type: 'updateClip' }>, 'type' | 'clipId'>;
  const update = (change: Change) => changeAudio({ type: 'updateClip', clipId: clip.id, ...change });

  const type = (field: TypedField, text: string) =>
    sendGesture({ type: 'type', clipId: clip.id, field, text, fileSeconds: fileSeconds(clip) });
</script>

<span class="swatch" style:background={colourOf(track)}></span>
<div class="grow name">
  <Field
    quiet
    label="Clip name"
    hint={clip.path}
    value={clipName(clip)}
    oncommit={(name) => update({ name })}
  />
</div>
{#each times as [field, seconds, hint] (field)}
  <label class="row typed wide" class:spare={field === 'length'}>
    <span class="note">{capitalised(field)}</span>
    <Field label="Clip {field}" value={exactTime(seconds)} {hint} oncommit={(text) => type(field, text)} />
  </label>
{/each}
<label class="row typed wide">
  <span class="note spare">Gain</span>
  <Field
    label="Clip gain"
    value={formatGain(clip.gain ?? 1)}
    oncommit={(text) => update({ gain: parseGain(text) })}
    onstep={(step) => update({ gain: louderBy(clip.gain ?? 1, step) })}
  />
</label>
<div class="row typed fades">
  <span class="note">Fades</span>
  {#each FADES as [field, way] (field)}
    {@const seconds = clip[field] ?? 0}
    <Field
      label="Fade {way}"
      hint="Fade {way}, in seconds"
      value="{Number(seconds.toFixed(2))} s"
      oncommit={(text) => update({ [field]: parseNumber(text.replace(/s\s*$/, '')) })}
      onstep={(step) => update({ [field]: Math.max(0, seconds + step * FADE_STEP_SECONDS) })}
    />
  {/each}
</div>
<div class="row listening">
  {#each forClip().filter(isCommand) as command (command)}
    <CommandButton {command} text={command.label.replace('…', '')} size={14} />
  {/each}
</div>

<style>
  .name {
    --field-height: 24px;
    --field-padding: 3px;
    min-width: 36px;
    margin-left: -4px;
    font-weight: 600;
  }
  label.typed.wide :global(.field) {
    width: 64px;
  }
  div.typed.fades :global(.field) {
    width: 44px;
  }
  @container (width < 700px) {
    .listening :global(.button) {
      gap: 0;
      padding: 0 6px;
      font-size: 0;
    }
  }
</style>
