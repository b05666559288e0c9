// What goes with inches of rain.

export const M_PER_FOOT = 0.3048;
export const M_PER_MILE = 1609.344;
export const M3_PER_ACRE_FOOT = 43_560 * M_PER_FOOT ** 3;
