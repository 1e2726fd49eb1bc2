package org.tailshare.api;

/**
 * One row of a decomposition's table.
 *
 * @param measure the index of the measure
 * @param part a position or group, or empty for the whole portfolio
 * @param driver a factor or other source of risk, or empty for all drivers
 * @param figure the amount
 * @param subtotal whether the row sums other rows, as a margin or an upper level of a hierarchy does
 */
public record Contribution(int measure, String part, String driver, Figure figure, boolean subtotal) {}
