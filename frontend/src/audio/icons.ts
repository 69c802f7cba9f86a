export { default as AudioLines } from '@lucide/svelte/icons/audio-lines';
export { default as FileSearch } from '@lucide/svelte/icons/file-search';
export { default as FolderSearch } from '@lucide/svelte/icons/folder-search';
export { default as RefreshCw } from '@lucide/svelte/icons/refresh-cw';
