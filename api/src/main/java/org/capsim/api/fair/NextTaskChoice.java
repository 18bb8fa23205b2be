package org.capsim.api.fair;

/** Chooses the fair task that a CPU runs next: {@code pick_eevdf}. */
public interface NextTaskChoice {}
