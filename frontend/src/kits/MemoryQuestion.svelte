<script lang="ts">
  import type { KitQuestion } from '../engine/protocol';
  import QuestionDialog from '../ui/QuestionDialog.svelte';
  import { act } from './actions';
  import { memoryNeeded } from './offered';

  let { question }: { question: KitQuestion } = $props();
</script>

<QuestionDialog
  question={{
    title: `Load “${question.name}”?`,
    detail: memoryNeeded(question),
    answers: ['Load'],
    settle: (answer) => void act({ type: answer ? 'confirm' : 'cancel' }),
  }}
/>
