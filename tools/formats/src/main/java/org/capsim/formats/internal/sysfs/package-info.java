/** Reads boards from a machine's /sys, live or copied. */
@NullMarked
package org.capsim.formats.internal.sysfs;

import org.jspecify.annotations.NullMarked;
