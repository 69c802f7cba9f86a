<script lang="ts">
  import { choices, type Option as Choice } from '../commands/command';
  import type { BitDepth } from '../engine/protocol';
  import Segments from '../ui/Segments.svelte';
  import { BITRATES, bitsIn, chosen, chosenFormat, rateIn } from './choices.svelte';
  import { FORMATS } from './formats';
  import Option from './Option.svelte';
  import Row from './Row.svelte';

  const DEPTHS: readonly Choice<BitDepth>[] = [
    [16, '16-bit', 'For a CD'],
    [24, '24-bit', 'For mixing and mastering'],
    [32, '32-bit float', 'Never clips'],
  ];

  const format = $derived(chosenFormat());
  const formats = choices(
    FORMATS.map(({ extension, name, hint }) => [extension, name, hint] as const),
    () => format.extension,
    (extension) => (chosen.format.value = extension),
  );
  const rates = $derived(
    choices(
      format.rates.map((rate) => [rate, `${rate / 1000} kHz`] as const),
      () => rateIn(format),
      (rate) => (chosen.rate.value = rate),
    ),
  );
  const depths = $derived(
    choices(
      DEPTHS.filter(([bits]) => format.depths.includes(bits)),
      () => bitsIn(format),
      (bits) => (chosen.bits.value = bits),
    ),
  );
  const bitrates = choices(
    BITRATES.map((bitrate) => [bitrate, `${bitrate} kbit/s`] as const),
    () => chosen.bitrate.value,
    (bitrate) => (chosen.bitrate.value = bitrate),
  );
  const channels = choices(
    [
      [false, 'Stereo'],
      [true, 'Mono'],
    ],
    () => chosen.mono.value,
    (mono) => (chosen.mono.value = mono),
  );
</script>

<Row name="Format"><Segments label="Format" entries={formats} /></Row>
<Row name="Sample rate"><Segments label="Sample rate" entries={rates} /></Row>
{#if depths.length === 0}
  <Row name="Bit rate"><Segments label="Bit rate" entries={bitrates} /></Row>
{:else}
  <Row name="Bit depth">
    <Segments label="Bit depth" entries={depths} />
    {#if bitsIn(format) === 16}
      <Option label="Dither" hint="Faint noise that keeps quiet tails smooth" choice={chosen.dither} />
    {/if}
  </Row>
{/if}
<Row name="Channels"><Segments label="Channels" entries={channels} /></Row>
