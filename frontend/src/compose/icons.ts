export { default as Move } from '@lucide/svelte/icons/move';
export { default as Shuffle } from '@lucide/svelte/icons/shuffle';
export { default as WandSparkles } from '@lucide/svelte/icons/wand-sparkles';
