package org.capsim.kernel.internal.pelt;

/** The decaying mean of the capacity that hardware or a cooling device has taken from a CPU: {@code hw_load_avg}. */
public final class PressureAverage {
    private final Signal signal = new Signal();

    /** Accounts the time until now as spent under a pressure. */
    public void update(long now, int pressure) {
        if (signal.accumulate(now, pressure, 0, false)) {
            signal.refreshMeans(1);
        }
    }

    public int value() {
        return (int) signal.load;
    }
}
