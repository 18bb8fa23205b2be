/** Reads boards from the platform-info files of Arm's LISA. */
@NullMarked
package org.capsim.formats.internal.lisa;

import org.jspecify.annotations.NullMarked;
