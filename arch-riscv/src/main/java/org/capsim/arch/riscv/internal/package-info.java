/** The RISC-V architecture. */
@NullMarked
package org.capsim.arch.riscv.internal;

import org.jspecify.annotations.NullMarked;
