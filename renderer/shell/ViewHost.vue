<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { catchFocus } from '../composables/focus.ts';
import { attempt } from '../composables/toasts.ts';
import { BaseButton, CalloutBox } from '../kit/index.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { VIEWS } from './views.ts';

const navigation = useNavigation();
const current = useScenarioStore();

/** A view starts afresh in each scenario, except the library, which stands above them. */
const instance = computed(() => (navigation.view === 'library' ? 'library' : `${navigation.view}/${current.id}`));

// The focus is lost with the view that held it, and the keyboard should go on in the next.
const host = useTemplateRef('host');
watch(host, (_, before) => before && catchFocus(host.value), { flush: 'post' });
</script>

<template>
  <main ref="host" :key="instance" class="view-host" tabindex="0" :aria-label="VIEWS[navigation.view].title">
    <div class="page">
      <CalloutBox v-if="current.saveState.kind === 'failed'" tone="danger" title="Your latest edits are not saved yet">
        {{ current.saveState.message }} Equipoise keeps them and goes on trying.
        <template #actions><BaseButton small @click="attempt(current.flush)">Try now</BaseButton></template>
      </CalloutBox>
      <component
        :is="VIEWS[navigation.view].component"
        v-if="current.id !== undefined || navigation.view === 'library'"
      />
    </div>
  </main>
</template>

<style scoped>
.view-host {
  position: relative;
  overflow-y: auto;
  outline-offset: -2px;
  scrollbar-gutter: stable;
}

.page {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  max-width: 1680px;
  min-height: 100%;
  margin-inline: auto;
  /* With the scrollbar's gutter, the right margin equals the left. */
  padding: 20px 14px 20px var(--space-5);
}
</style>
