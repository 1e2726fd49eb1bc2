/** Draws and replays blocks of scenarios from a proposal, with their likelihood ratios. */
package org.tailshare.estimators.sampling.scenarios;
