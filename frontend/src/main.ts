import '@fontsource-variable/inter/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { connect } from './engine/client';
import { appearance } from './theme/theme.svelte';

// The font and the size come first, so that nothing is seen to change.
Promise.all([connect(), appearance.applyScale(), document.fonts.load('600 11px "Inter Variable"')]).then(
  () => mount(App, { target: document.body }),
  (error: unknown) => (document.body.textContent = `Backbeat could not start: ${String(error)}`),
);
