/** Books made of units that are independent given a factor, and their laws by quadrature and convolution. */
package org.tailshare.benchmarks.calibration.units;
