<script lang="ts">
  import Switch from '../ui/Switch.svelte';
  import Setting from './Setting.svelte';

  interface Props {
    name: string;
    about?: string;
    on: boolean;
    onchange: (on: boolean) => unknown;
  }
  let { name, about, on, onchange }: Props = $props();
</script>

<Setting {name} {about}><Switch label={name} {on} {onchange} /></Setting>
