/** The one place where users' files are opened and decoded. */
@NullMarked
package org.capsim.formats.internal.text;

import org.jspecify.annotations.NullMarked;
