/** The settings file, and the spellings of times and clamps that it shares with the command line. */
@NullMarked
package org.capsim.formats.settings;

import org.jspecify.annotations.NullMarked;
