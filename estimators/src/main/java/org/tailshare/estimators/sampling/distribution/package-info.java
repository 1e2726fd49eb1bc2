/** The first pass: the weighted distribution of the loss, and its risks with their errors. */
package org.tailshare.estimators.sampling.distribution;
