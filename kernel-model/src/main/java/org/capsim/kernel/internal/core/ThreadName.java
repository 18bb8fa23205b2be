package org.capsim.kernel.internal.core;

/**
 * Who a thread is.
 *
 * @param specIndex the position of its task in the workload, or -1
 * @param number rt-app's thread number, or -1
 */
public record ThreadName(String text, int specIndex, int number) {}
