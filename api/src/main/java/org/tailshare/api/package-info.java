/**
 * The four services of Tailshare, and the values that pass between them.
 *
 * <p>A {@link org.tailshare.api.LossModel} turns a portfolio into a random loss L. A
 * {@link org.tailshare.api.RiskMeasure} is a weight w on that loss, with risk E[L·w(L)], so that any additive part X
 * of L contributes E[X·w(L)]. A {@link org.tailshare.api.Decomposition} says what the parts are, and an
 * {@link org.tailshare.api.Estimator} computes the expectations.
 *
 * <p>Losses are positive and gains negative, in the portfolio's currency. Positions are numbered from zero in the
 * order of the portfolio's rows. Arrays passed to a method are only lent: do not keep them, and write only to those
 * named as outputs.
 */
package org.tailshare.api;
