/** The second pass: E[X·w(L)], with each obligor's own outcome integrated out. */
package org.tailshare.estimators.sampling.contributions;
