<!-- A switch with its words beside it. -->
<script lang="ts">
  import Switch from '../ui/Switch.svelte';

  interface Props {
    label: string;
    /** In place of the label. */
    text?: string;
    hint: string;
    choice: { value: boolean };
  }
  let { label, text = label, hint, choice }: Props = $props();

  const set = (on: boolean) => Object.assign(choice, { value: on });
</script>

<label class="row" title={hint}><Switch {label} on={choice.value} onchange={set} />{text}</label>

<style>
  label {
    gap: 8px;
    min-height: 28px;
    margin-right: 6px;
    white-space: nowrap;
  }
</style>
