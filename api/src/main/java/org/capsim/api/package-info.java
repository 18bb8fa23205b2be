/** Values that every part of capsim shares: CPU sets, settings, options and errors. */
@NullMarked
package org.capsim.api;

import org.jspecify.annotations.NullMarked;
