<script setup lang="ts">
import { Download, TableProperties } from '@lucide/vue';
import type { MappingUse } from '../../../app/import/preview.ts';
import { BaseButton, CheckField } from '../../kit/index.ts';
import type { Entry, FileList } from './files.ts';
import { exportMapping } from './saved-mappings.ts';

defineProps<{ list: FileList; entry: Entry; mapped?: MappingUse }>();
defineEmits<{ edit: [] }>();
</script>

<template>
  <div class="row">
    <BaseButton small :icon="TableProperties" @click="$emit('edit')">Choose rows and columns…</BaseButton>
    <template v-if="mapped?.recalled">
      <p class="muted truncate">Read with the mapping from {{ mapped.recalled.name }}.</p>
      <BaseButton
        v-if="list.savedMappings.some(({ name }) => name === mapped?.recalled?.name)"
        small
        variant="ghost"
        @click="list.forget(mapped.recalled)"
        >Forget it</BaseButton
      >
    </template>
    <template v-else-if="mapped?.toSave">
      <CheckField
        label="Remember for files with these headings"
        :model-value="!entry.once"
        @update:model-value="list.setOnce(entry.key, !$event)"
      />
      <BaseButton small variant="ghost" :icon="Download" @click="exportMapping(mapped.toSave)"
        >Save as a file…</BaseButton
      >
    </template>
  </div>
</template>
