package org.capsim.kernel.internal.core;

/** What a thread does. */
public interface Program {
    /** The thread is on a CPU with no job left. Takes steps for as long as {@link Syscalls#mayContinue} allows. */
    void proceed();
}
