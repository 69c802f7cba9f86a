<!-- The swing and humanize of the song, a track or some regions. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { choices, type UiCommand } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { Humanize, Swing } from '../engine/protocol';
  import { percent } from '../pattern/format';
  import { STEADY } from '../pattern/traits';
  import Segments from '../ui/Segments.svelte';
  import Slider from '../ui/Slider.svelte';
  import PartHeading from './PartHeading.svelte';
  import { sourceOf, type Scope } from './scopes';

  interface Props {
    scope: Scope;
    subject: string;
    reroll?: UiCommand;
    children?: Snippet;
  }
  let { scope, subject, reroll, children }: Props = $props();

  const STRAIGHT: Swing = { amount: 0, division: 8 };
  const AMOUNT = { min: 0, max: 1, step: 0.01, rest: 0 };
  const SWING_NAMES: Partial<Record<string, string>> = {
    '0%': 'straight',
    '67%': '67% · triplets',
    '100%': '100% · dotted',
  };

  const [swingFrom, humanizeFrom] = $derived([sourceOf(scope, 'swing'), sourceOf(scope, 'humanize')]);
  const swing = $derived(swingFrom.feels[0]?.swing ?? STRAIGHT);
  const humanize = $derived(humanizeFrom.feels[0]?.humanize ?? STEADY);

  const setSwing = (change: Partial<Swing>) =>
    scope.change((own) => ({ ...own, swing: { ...(own.swing ?? swing), ...change } }));
  const setHumanize = (change: Partial<Humanize>) =>
    scope.change((own) => ({ ...own, humanize: { ...(own.humanize ?? humanize), ...change } }));

  const divisions = choices<Swing['division']>(
    [
      [8, '8ths', 'Delays every second eighth note'],
      [16, '16ths', 'Delays every second sixteenth note'],
    ],
    () => swing.division,
    (division) => setSwing({ division }),
  );
</script>

<section aria-label="{scope.name} feel">
  <header class="row">
    <h3 class="caption">{scope.name}</h3>
    <span class="grow clipped">{subject}</span>
    {#if reroll}<CommandButton command={reroll} text="Reroll" size={13} />{/if}
  </header>
  <PartHeading {scope} part="swing" />
  <div class="row swing" class:inherited={swingFrom !== scope}>
    <Slider
      label="{scope.name} swing"
      value={swing.amount}
      {...AMOUNT}
      format={(amount) => SWING_NAMES[percent(amount)] ?? percent(amount)}
      oncommit={(amount) => setSwing({ amount })}
    />
    <Segments label="{scope.name} swung notes" entries={divisions} />
  </div>
  <PartHeading {scope} part="humanize" />
  {#each [['time', 'Time'], ['velocity', 'Velocity']] as const as [part, name] (part)}
    <div class="row" class:inherited={humanizeFrom !== scope}>
      <span class="note">{name}</span>
      <Slider
        label="{scope.name} humanize {part}"
        value={humanize[part]}
        {...AMOUNT}
        format={percent}
        oncommit={(amount) => setHumanize({ [part]: amount })}
      />
    </div>
  {/each}
  {@render children?.()}
</section>

<style>
  section {
    --control: 22px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 4px;
    padding: 8px 12px;
  }
  header {
    height: 24px;
    font-weight: 550;
  }
  section :global(.fader) {
    flex: 1;
    min-width: 0;
  }
  section :global(.row > .note:first-child) {
    width: 48px;
  }
  section :global([role='group'] > button[aria-pressed]) {
    height: 18px;
    padding: 0 6px;
    font-size: var(--text-s);
  }
  .inherited {
    --accent: var(--silent);
    --accent-soft: var(--silent-body);
  }
  .inherited:not(:hover, :focus-within) {
    opacity: 0.65;
  }
</style>
