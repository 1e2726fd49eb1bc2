/**
 * The four services of Tailshare, and the values that pass between them.
 *
 * <p>A {@link org.tailshare.api.LossModel} turns a portfolio into a random loss L. A {@link
 * org.tailshare.api.RiskMeasure} is a weight w on that loss, with risk E[L·w(L)], so that any additive part X of L
 * contributes E[X·w(L)]. A {@link org.tailshare.api.Decomposition} says what the parts are, and an {@link
 * org.tailshare.api.Estimator} computes the expectations.
 *
 * <p>Losses are positive and gains negative, in the portfolio's currency. Positions are numbered from zero in the order
 * of the portfolio's rows. Arrays passed to a method are only lent: do not keep them, and write only to those named as
 * outputs. Nothing is null.
 *
 * <h2>What later versions may add</h2>
 *
 * <ul>
 *   <li>Capabilities, as new interfaces. A published capability never gains a method, since one class often implements
 *       several.
 *   <li>Methods with defaults on the other interfaces. A plugin that wraps one of them gets the default until it
 *       forwards the new method.
 *   <li>Methods and fields on the classes, which are final.
 *   <li>Constants in the enums, so give a switch over one a default.
 * </ul>
 *
 * <p>The wording of messages may change.
 */
package org.tailshare.api;
