/** The hooks through which an architecture tells the scheduler how fast its CPUs are. */
@NullMarked
package org.capsim.api.arch;

import org.jspecify.annotations.NullMarked;
