/** Whole-process benchmarks, microbenchmarks, and the programs that measure and fit the approximations. */
@org.jspecify.annotations.NullMarked
package org.tailshare.benchmarks;
