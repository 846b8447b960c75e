<script setup lang="ts">
import { TooltipContent, TooltipPortal, TooltipProvider, TooltipRoot, TooltipTrigger } from 'reka-ui';
import { computed } from 'vue';
import { GLOSSARY, type Term } from '../../app/glossary.ts';

const props = defineProps<{
  term?: Term;
  /** For something that the glossary lacks. Without this or `term`, the text is shown plainly. */
  explanation?: string;
  /** Set inside a control that takes the focus itself. */
  passive?: boolean;
}>();

const entry = computed(() => props.term && GLOSSARY[props.term]);
</script>

<template>
  <TooltipProvider v-if="entry || explanation" :delay-duration="250">
    <TooltipRoot>
      <TooltipTrigger as="span" class="term" :tabindex="passive ? undefined : 0">
        <slot>{{ entry?.name }}</slot>
      </TooltipTrigger>
      <TooltipPortal>
        <TooltipContent class="popup tip" :side-offset="6" :collision-padding="8">
          <strong v-if="entry">{{ entry.name }}. </strong>{{ explanation ?? entry?.meaning }}
        </TooltipContent>
      </TooltipPortal>
    </TooltipRoot>
  </TooltipProvider>
  <slot v-else />
</template>

<style>
.term {
  border-radius: 2px;
  cursor: help;
  text-decoration: underline dotted var(--border-strong);
  text-decoration-thickness: 1px;
  text-underline-offset: 3px;
}
</style>
