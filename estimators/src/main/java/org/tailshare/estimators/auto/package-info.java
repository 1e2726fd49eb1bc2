/** The choice among the other estimators. */
package org.tailshare.estimators.auto;
