<script lang="ts">
  let { effectId }: { effectId: string } = $props();
</script>

<div data-effect={effectId}></div>
