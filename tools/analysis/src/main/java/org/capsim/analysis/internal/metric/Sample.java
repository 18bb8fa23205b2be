package org.capsim.analysis.internal.metric;

/**
 * One figure over several runs.
 *
 * @param unit the name of its unit in JSON
 */
public record Sample(String unit, double mean, double min, double max) {}
