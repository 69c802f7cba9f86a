<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import { act, isReading } from '../kits/actions';
  import Browser from '../kits/Browser.svelte';
  import { currentReport } from '../kits/commands';
  import { kitDialogs } from '../kits/dialogs.svelte';
  import Folders from '../kits/Folders.svelte';
  import MemoryQuestion from '../kits/MemoryQuestion.svelte';
  import Progress from '../kits/Progress.svelte';
  import Report from '../kits/Report.svelte';
  import Review from '../kits/Review.svelte';
  import SaveKit from '../kits/SaveKit.svelte';
  import { messages } from '../messages/messages.svelte';
  import { plural } from '../ui/format';

  void act({ type: 'rescan' });

  const question = $derived(engine.kits?.question);
  const report = $derived(currentReport());
  /** As text, which stays the same from one status to the next. */
  const reported = $derived(JSON.stringify(report));

  // A kit that was chosen for one song is not for the next.
  $effect(() => {
    void engine.songsOpened;
    untrack(() => (isReading() || question) && act({ type: 'cancel' }));
  });

  $effect(() => {
    void reported;
    untrack(announce);
  });

  let said: string | undefined;

  /** What was said of the last kit goes with it. */
  function announce(): void {
    messages.shown.filter(({ text }) => text === said).forEach((it) => messages.dismiss(it));
    if (!report || report.missingCount + report.ignored.length === 0) return;
    const lacks = report.missingCount > 0;
    const what = lacks
      ? `“${report.name}” lacks ${plural(report.missingCount, 'file')}`
      : `Some of what “${report.name}” asks for was ignored`;
    said = `${what}. See Kit › About this kit.`;
    messages.show(lacks ? 'warning' : 'info', said);
  }
</script>

{#if question?.guessed}
  {#key question.guessed.id}<Review {question} guessed={question.guessed} />{/key}
{:else if question}
  <MemoryQuestion {question} />
{:else if kitDialogs.open === 'browser'}
  <Browser />
{:else if kitDialogs.open === 'folders'}
  <Folders />
{:else if kitDialogs.open === 'save'}
  <SaveKit />
{:else if kitDialogs.open === 'report' && report}
  <Report {report} />
{/if}
{#if engine.kits?.work}<Progress work={engine.kits.work} />{/if}
