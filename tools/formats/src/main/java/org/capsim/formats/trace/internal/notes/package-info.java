/** What an import tells the user of its assumptions. */
@NullMarked
package org.capsim.formats.trace.internal.notes;

import org.jspecify.annotations.NullMarked;
