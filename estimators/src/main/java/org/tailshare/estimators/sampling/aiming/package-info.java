/** Lists the ways to lose, and fits a proposal to those that matter. */
package org.tailshare.estimators.sampling.aiming;
