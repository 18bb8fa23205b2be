/** Runs the points of a sweep as tasks on Apache Spark. */
@NullMarked
package org.capsim.spark;

import org.jspecify.annotations.NullMarked;
