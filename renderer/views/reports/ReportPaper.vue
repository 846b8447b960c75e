<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { REPORT_STYLES } from '../../../app/reports/formats/styles.ts';

const props = defineProps<{ /** From `renderArticle`, which has escaped every user's text. */ markup: string }>();
/** Only what is in sight is laid out, which keeps a long report from stalling the window. */
const LAZY_SECTIONS = 'section + section { content-visibility: auto; contain-intrinsic-size: auto 700px; }';
const paper = useTemplateRef('paper');

// A shadow root keeps the report's styles and the window's apart, and a constructed sheet needs no inline style.
function attachReport(host: HTMLElement): ShadowRoot {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(REPORT_STYLES + LAZY_SECTIONS);
  return Object.assign(host.attachShadow({ mode: 'open' }), { adoptedStyleSheets: [sheet] });
}

watchPostEffect(() => {
  const host = paper.value;
  if (!host) return;
  const { body } = new DOMParser().parseFromString(props.markup, 'text/html');
  (host.shadowRoot ?? attachReport(host)).replaceChildren(...body.children);
});
</script>

<template>
  <div ref="paper" class="paper" />
</template>

<style scoped>
/* Paper is white in the dark theme too. */
.paper {
  width: 100%;
  max-width: 784px;
  margin-inline: auto;
  padding-block: 40px;
  padding-inline: clamp(20px, (100% - 672px) / 2, 56px);
  overflow-x: auto;
  background: #fff;
  box-shadow: var(--shadow-raised);
}
</style>
