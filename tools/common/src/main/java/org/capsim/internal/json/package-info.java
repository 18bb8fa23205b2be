/** Sets up Jackson's writer in the one way in which all our files are written. */
@NullMarked
package org.capsim.internal.json;

import org.jspecify.annotations.NullMarked;
