/** A model's conditional losses gathered by obligor and cohort, for the estimators that need no draws of them. */
package org.tailshare.estimators.cohorts;
