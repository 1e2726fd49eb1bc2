/** Grows a sample until it is precise enough and can be trusted. */
package org.tailshare.estimators.sampling.convergence;
