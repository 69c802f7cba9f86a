<script lang="ts">
  import Dialog from './Dialog.svelte';
  import type { Question } from './question.svelte';

  let { question }: { question: Question } = $props();
</script>

<Dialog title={question.title} onclose={() => question.settle(undefined)}>
  <p>{question.detail}</p>
  {#snippet buttons()}
    <button class="button" onclick={() => question.settle(undefined)}>Cancel</button>
    {#each question.answers as answer (answer)}
      <button
        class="button"
        class:primary={answer === question.answers.at(-1)}
        onclick={() => question.settle(answer)}
      >
        {answer}
      </button>
    {/each}
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
</style>
