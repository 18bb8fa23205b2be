/** Keeps output from harming users' files. */
@NullMarked
package org.capsim.internal.io;

import org.jspecify.annotations.NullMarked;
