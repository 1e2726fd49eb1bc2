/** The risks of other books than the job's: parts of it, additions to it, and related books on the same scenarios. */
package org.tailshare.estimators.sampling.comparisons;
