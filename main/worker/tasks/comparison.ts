export const comparisonTasks = {};
