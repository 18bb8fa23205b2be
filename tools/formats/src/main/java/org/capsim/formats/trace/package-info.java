/** Turns a scheduler trace from a real machine into a workload. */
@NullMarked
package org.capsim.formats.trace;

import org.jspecify.annotations.NullMarked;
