<script lang="ts">
  let { fraction }: { fraction: number } = $props();
</script>

<progress aria-label="Listening to the clip" value={fraction}></progress>

<style>
  progress {
    display: block;
    width: 100%;
  }
</style>
