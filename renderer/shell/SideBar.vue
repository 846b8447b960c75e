<script setup lang="ts">
import { BookOpen, DatabaseBackup, Library } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount } from '../../app/format.ts';
import mark from '../../resources/icons/icon.svg';
import { BaseButton, SearchPicker } from '../kit/index.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useNavigation, type ViewName } from '../stores/navigation.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { VIEW_GROUPS, VIEWS } from './views.ts';

const navigation = useNavigation();
const library = useLibraryStore();
const current = useScenarioStore();

const scenarios = computed(() =>
  library.scenarios.map(({ id, name, accountCount }) => ({
    value: id,
    label: name,
    note: formatCount(accountCount, 'account'),
  })),
);

/** A key leaves the sidebar for the view, which spares the way through all other links. */
function show(view: ViewName, event: MouseEvent): void {
  const byKey = event.detail === 0;
  if (byKey && view !== navigation.view && event.currentTarget instanceof HTMLElement) event.currentTarget.blur();
  navigation.go(view);
}
</script>

<template>
  <nav class="side-bar" aria-label="Views">
    <div class="brand"><img :src="mark" alt="" width="26" height="26" />Equipoise</div>
    <SearchPicker
      label="Scenario"
      hide-label
      placeholder="No scenario"
      :model-value="current.id"
      :options="scenarios"
      roomy
      @update:model-value="library.open"
    />
    <div class="links">
      <button
        type="button"
        class="link"
        :aria-current="navigation.view === 'library' ? 'page' : undefined"
        @click="show('library', $event)"
      >
        <Library :size="16" aria-hidden="true" />{{ VIEWS.library.title }}
      </button>
      <div v-for="group in VIEW_GROUPS" :key="group.title" role="group" :aria-label="group.title">
        <p class="group" aria-hidden="true">{{ group.title }}</p>
        <button
          v-for="name in group.views"
          :key="name"
          type="button"
          class="link"
          :aria-current="navigation.view === name ? 'page' : undefined"
          :disabled="current.id === undefined"
          @click="show(name, $event)"
        >
          <component :is="VIEWS[name].icon" :size="16" aria-hidden="true" />{{ VIEWS[name].title }}
        </button>
      </div>
    </div>
    <div class="spread">
      <BaseButton variant="ghost" small :icon="BookOpen" @click="navigation.openDialog('glossary')"
        >Glossary</BaseButton
      >
      <BaseButton variant="ghost" small :icon="DatabaseBackup" @click="navigation.openDialog('backups')"
        >Backups</BaseButton
      >
    </div>
  </nav>
</template>

<style scoped>
.side-bar {
  display: flex;
  flex-direction: column;
  grid-row: 1 / -1;
  padding: 0 10px 10px;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.brand {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-2);
  height: 52px;
  padding: 0 6px;
  font-size: 15px;
  font-weight: 650;
  letter-spacing: -0.02em;
}

.links {
  flex: 1;
  margin-top: var(--space-2);
  overflow-y: auto;
}

.group {
  margin: var(--space-3) var(--space-2) 2px;
  color: var(--muted);
  font-size: 10.5px;
  font-weight: 600;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}

.link {
  display: flex;
  align-items: center;
  gap: 10px;
  width: 100%;
  height: 30px;
  padding: 0 var(--space-2);
  border-radius: var(--radius);
  outline-offset: -2px;
}

.link > svg {
  color: var(--muted);
}

.link:enabled:hover {
  background: var(--hover);
}

.link:disabled {
  opacity: 0.45;
}

.link:enabled[aria-current],
.link[aria-current] > svg {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 550;
}
</style>
