/** What every estimator needs: the form of a measure, known means, sums of parts and refusals. */
package org.tailshare.estimators.common;
