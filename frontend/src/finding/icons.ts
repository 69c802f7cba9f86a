export { default as AudioLines } from '@lucide/svelte/icons/audio-lines';
export { default as ChevronRight } from '@lucide/svelte/icons/chevron-right';
export { default as Eraser } from '@lucide/svelte/icons/eraser';
export { default as Gauge } from '@lucide/svelte/icons/gauge';
export { default as Pointer } from '@lucide/svelte/icons/pointer';
export { default as ScanSearch } from '@lucide/svelte/icons/scan-search';
