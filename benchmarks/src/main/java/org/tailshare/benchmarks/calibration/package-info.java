/** Measures whether sampled figures and their errors can be trusted, on hard books whose truth can be computed. */
package org.tailshare.benchmarks.calibration;
