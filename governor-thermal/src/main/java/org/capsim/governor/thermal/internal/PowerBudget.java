package org.capsim.governor.thermal.internal;

/**
 * The power that a zone may draw: what it can sustain, plus a share of the distance to the wanted temperature, plus a share
 * of all overshoots so far. After {@code pid_controller}, whose derivative term is off by default.
 */
final class PowerBudget {
    /** Linux keeps the gains in fixed point, and their rounding shows. */
    private static final int FRACTION_BITS = 10;

    private final long sustainable;
    private final int wanted;
    private final long gainAbove;
    private final long gainBelow;
    private final long integralGain;
    private long overshoots;

    /** Takes milliwatts and millidegrees. Over the range, the budget goes from three times the sustainable power to once that. */
    PowerBudget(long sustainable, int wanted, int range) {
        this.sustainable = sustainable;
        this.wanted = wanted;
        gainAbove = range == 0 ? 0 : (sustainable << FRACTION_BITS) / range;
        gainBelow = range == 0 ? 0 : ((2 * sustainable) << FRACTION_BITS) / range;
        integralGain = range == 0 ? 0 : Math.max(1, gainBelow / 10);
    }

    long at(int temperature, long most) {
        long error = (long) wanted - temperature;
        // The sum stops growing where it alone could take the whole budget.
        if (error < 0 && Math.abs(integralGain * (overshoots + error)) < (most << FRACTION_BITS)) {
            overshoots += error;
        }
        long correction = (error < 0 ? gainAbove : gainBelow) * error + integralGain * overshoots;
        return Math.max(0, Math.min(sustainable + (correction >> FRACTION_BITS), most));
    }

    void reset() {
        overshoots = 0;
    }
}
