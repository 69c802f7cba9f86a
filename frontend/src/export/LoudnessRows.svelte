<script lang="ts">
  import Field from '../ui/Field.svelte';
  import { clamp, parseNumber } from '../ui/format';
  import { CEILING, chosen } from './choices.svelte';
  import { decibels } from './figures';
  import Option from './Option.svelte';
  import Row from './Row.svelte';

  const QUIETEST = -60;

  let fault = $state<string>();

  function setTarget(lufs: number): void {
    [chosen.lufs.value, fault] = [clamp(lufs, QUIETEST, 0), undefined];
  }

  /** Every loudness is below zero, so the sign may be left out. The window's messages are behind the dialog. */
  function commit(text: string): void {
    try {
      setTarget(-Math.abs(parseNumber(text.replace(/lufs\s*$/i, ''))));
    } catch (error) {
      fault = error instanceof Error ? error.message : String(error);
    }
  }
</script>

<Row name="Loudness">
  <Option
    label="Normalise"
    text={chosen.normalise.value ? 'Normalise to' : 'Normalise'}
    hint="One gain for the mix and its stems, which brings the mix to a loudness"
    choice={chosen.normalise}
  />
  {#if chosen.normalise.value}
    <div class="target">
      <Field
        label="Loudness target"
        hint="Streaming services play at about −14 LUFS, and broadcasters at −23"
        value={decibels(chosen.lufs.value)}
        oncommit={commit}
        onstep={(direction) => setTarget(chosen.lufs.value + direction)}
      />
    </div>
    LUFS
  {/if}
</Row>
{#if chosen.normalise.value}
  {#if fault}<Row><p role="alert">{fault}</p></Row>{/if}
  <Row>
    <Option
      label="Keep true peaks under {decibels(CEILING)} dBTP"
      hint="Stops short of the target rather than clip"
      choice={chosen.keepsCeiling}
    />
  </Row>
{/if}

<style>
  .target {
    width: 58px;
    margin-left: -8px;
    text-align: center;
  }
  p {
    color: var(--danger);
    overflow-wrap: anywhere;
  }
</style>
