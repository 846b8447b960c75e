export const marketMethods = {};
