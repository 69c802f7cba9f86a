<script lang="ts">
  import Picker from './Picker.svelte';
  import { allCommands } from './registry';

  let { onclose }: { onclose: () => void } = $props();
</script>

<Picker title="Search commands" noun="command" entries={allCommands()} {onclose} />
