<script lang="ts">
  import { layout } from '../app/layout.svelte';
  import { Footprints, Network } from '../live/icons';
  import {
    ArrowRightToLine,
    Cable,
    ChevronLeft,
    Drum,
    Keyboard,
    KeyboardMusic,
    SlidersHorizontal,
    Split,
  } from '../ui/icons';
  import { stepInList } from '../ui/list-keys';
  import Connections from './Connections.svelte';
  import General from './General.svelte';
  import Keys from './Keys.svelte';
  import LineUp from './LineUp.svelte';
  import MidiIn from './MidiIn.svelte';
  import MidiOut from './MidiOut.svelte';
  import Osc from './Osc.svelte';
  import Outputs from './Outputs.svelte';
  import Pedals from './Pedals.svelte';

  const [IN_SONG, EVERYWHERE] = ['Saved with this song', 'Remembered for every song'];

  const PAGES = [
    {
      name: 'Connections',
      icon: Cable,
      body: Connections,
      kept: EVERYWHERE,
      about: 'Where Backbeat’s JACK ports lead. What you connect in any patchbay is remembered too.',
    },
    {
      name: 'Outputs',
      icon: Split,
      body: Outputs,
      kept: IN_SONG,
      about: 'Send drums to stereo pairs of their own, or shared ones, to mix them in your DAW.',
    },
    {
      name: 'MIDI out',
      icon: KeyboardMusic,
      body: MidiOut,
      kept: IN_SONG,
      about: 'Every hit also leaves the port midi_out, on the same frame as its sound.',
    },
    {
      name: 'MIDI in',
      icon: Drum,
      body: MidiIn,
      kept: EVERYWHERE,
      about: 'Play the kit from pads, a keyboard or another program.',
    },
    {
      name: 'Pedals',
      icon: Footprints,
      body: Pedals,
      kept: EVERYWHERE,
      about: 'Work the stage, the transport and the mixer from MIDI pedals and controllers.',
    },
    {
      name: 'OSC',
      icon: Network,
      body: Osc,
      kept: EVERYWHERE,
      about: 'Work the stage, the transport and the mixer from a tablet or another program.',
    },
    {
      name: 'Line-up',
      icon: ArrowRightToLine,
      body: LineUp,
      kept: IN_SONG,
      about: 'Where the song lies on JACK transport. An export ignores this.',
    },
    {
      name: 'Keys',
      icon: Keyboard,
      body: Keys,
      kept: EVERYWHERE,
      about: 'Give any command your own keys. Menus and tooltips show the first.',
    },
    {
      name: 'General',
      icon: SlidersHorizontal,
      body: General,
      kept: EVERYWHERE,
      about: 'The metronome, and how the window looks.',
    },
  ] as const;

  const chosen = layout.settingsPage;
  const page = $derived(PAGES.find(({ name }) => name === chosen.value) ?? PAGES[0]);
  const tabs: HTMLElement[] = $state([]);

  const close = () => (layout.settingsOpen = false);

  function stepTabs(event: KeyboardEvent): void {
    const next = stepInList(event, PAGES.indexOf(page), PAGES.length);
    chosen.value = PAGES[next]?.name ?? page.name;
    if (event.defaultPrevented) tabs[next]?.focus();
  }

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !event.defaultPrevented && !document.querySelector('dialog[open]')) close();
  }
</script>

<svelte:window onkeydown={closeOnEscape} />

<section
  class="settings"
  aria-label="Settings page"
  {@attach (it) => it.querySelector<HTMLElement>('[aria-selected="true"]')?.focus()}
>
  <nav>
    <button class="row back" title="Back to the song (Escape)" onclick={close}>
      <ChevronLeft size={15} /> Back to the song
    </button>
    <div
      role="tablist"
      tabindex="-1"
      aria-label="Settings pages"
      aria-orientation="vertical"
      onkeydown={stepTabs}
    >
      {#each PAGES as { name, icon: Icon }, index (name)}
        <button
          class="row"
          role="tab"
          aria-selected={name === page.name}
          tabindex={name === page.name ? 0 : -1}
          bind:this={tabs[index]}
          onclick={() => (chosen.value = name)}
        >
          <Icon size={15} />
          {name}
        </button>
      {/each}
    </div>
  </nav>
  {#key page}
    <div class="grow page" role="tabpanel" aria-label={page.name}>
      <div class="column">
        <header class="row">
          <h2 class="grow">{page.name}</h2>
          <span class="note">{page.kept}</span>
        </header>
        <p>{page.about}</p>
        <page.body />
      </div>
    </div>
  {/key}
</section>

<style>
  .settings {
    position: absolute;
    inset: 0;
    display: flex;
    background: var(--lane);
  }
  nav {
    flex: none;
    width: 220px;
    padding: 8px;
    border-right: 1px solid var(--edge);
    background: var(--panel);
  }
  nav button {
    gap: 10px;
    width: 100%;
    height: 32px;
    padding: 0 10px;
    border-radius: var(--radius);
    color: var(--text-soft);
    font-weight: 500;
  }
  nav button:hover {
    background: var(--hover);
  }
  nav button[aria-selected='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  [role='tablist'] {
    display: grid;
    gap: 2px;
    margin-top: 8px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }
  .page {
    overflow-y: scroll;
  }
  .column {
    max-width: 760px;
    margin: 0 auto;
    padding: 28px 32px 48px;
  }
  h2 {
    font-size: 20px;
    font-weight: 600;
  }
  p {
    margin-top: 4px;
    color: var(--text-soft);
  }
</style>
