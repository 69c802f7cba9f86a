export { default as Ban } from '@lucide/svelte/icons/ban';
export { default as Flag } from '@lucide/svelte/icons/flag';
export { default as Footprints } from '@lucide/svelte/icons/footprints';
export { default as ListPlus } from '@lucide/svelte/icons/list-plus';
export { default as Network } from '@lucide/svelte/icons/network';
export { default as Radio } from '@lucide/svelte/icons/radio';
export { default as SkipForward } from '@lucide/svelte/icons/skip-forward';
export { default as Zap } from '@lucide/svelte/icons/zap';
