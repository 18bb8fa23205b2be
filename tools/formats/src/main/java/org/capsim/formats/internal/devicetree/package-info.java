/** Reads boards from device trees, by the rules of Linux's own parsers. */
@NullMarked
package org.capsim.formats.internal.devicetree;

import org.jspecify.annotations.NullMarked;
