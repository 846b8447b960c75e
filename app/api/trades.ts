export const tradeMethods = {};
