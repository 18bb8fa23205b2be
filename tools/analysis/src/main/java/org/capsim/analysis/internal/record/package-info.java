/** Writes down what a result depends on: the version, the kernel, the settings and the plugins. */
@NullMarked
package org.capsim.analysis.internal.record;

import org.jspecify.annotations.NullMarked;
