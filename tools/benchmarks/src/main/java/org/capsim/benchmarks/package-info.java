/** Measurements of speed, which are no part of the tests or of the API. */
@NullMarked
package org.capsim.benchmarks;

import org.jspecify.annotations.NullMarked;
