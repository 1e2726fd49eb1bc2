package org.tailshare.api;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A figure that goes with a decomposition but is no contribution, such as a return or a point on a curve.
 *
 * @param quantity what it is, in a few words
 * @param measure the index of the measure that it belongs to, if any
 * @param part a position or group, or empty for the whole portfolio
 * @param driver a factor or term, or empty
 * @param at the driver's value, for a point on a curve
 * @param figure the amount
 */
public record Detail(
        String quantity, OptionalInt measure, String part, String driver, OptionalDouble at, Figure figure) {}
