<script lang="ts">
  let { fraction }: { fraction: number } = $props();
</script>

<progress aria-label="Listening to the clip" value={fraction}></progress>

<style>
  progress {
    display: block;
    width: 100%;
    height: 4px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    border-radius: 2px;
    background: var(--line-strong);
  }
  progress::-webkit-progress-value {
    border-radius: 2px;
    background: var(--accent);
  }
</style>
