package org.tailshare.estimators.sampling.aiming;

/**
 * What a sample is drawn for, beyond the measures' totals.
 *
 * @param tail whether to aim at all; if not, scenarios follow the model's own law
 * @param rows whether small rows must be precise too
 * @param means whether expected losses are taken from the model, and not from the sample
 * @param compared whether its risks will be set against those of other books on the same scenarios
 */
public record SamplingGoals(boolean tail, boolean rows, boolean means, boolean compared) {}
