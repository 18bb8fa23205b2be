package org.capsim.analysis.replay;

import org.capsim.analysis.internal.text.Quantity;
import org.capsim.analysis.replay.Replay.Trust;
import org.capsim.analysis.trust.ReplayError;

/** One thing by which a replay is judged.
 *
 * @param trust the most that a replay deserves which is so far off in this
 * @param reason how far off it is, as a sentence without its capital and its full stop */
record Gauge(String metric, Quantity unit, double recorded, double replayed, Trust trust, String reason) {
    /** How far off a replay may be and still deserve high trust, and still deserve medium trust. */
    record Limits(double high, double medium) {
        Trust of(double error) {
            return error <= high ? Trust.HIGH : error <= medium ? Trust.MEDIUM : Trust.LOW;
        }
    }

    /** Judges by the larger value over the smaller. A difference up to {@code negligible} passes whatever that is. */
    static Gauge ofRatio(
            String metric,
            String noun,
            Quantity unit,
            double recorded,
            double replayed,
            Limits limits,
            double negligible) {
        Trust trust = Math.abs(replayed - recorded) <= negligible
                ? Trust.HIGH
                : limits.of(Math.max(recorded, replayed) / Math.min(recorded, replayed));
        return of(metric, noun, unit, recorded, replayed, trust);
    }

    static Gauge of(String metric, String noun, Quantity unit, double recorded, double replayed, Trust trust) {
        return new Gauge(
                metric,
                unit,
                recorded,
                replayed,
                trust,
                noun + " is " + unit.format(replayed) + " in the replay and " + unit.format(recorded)
                        + " in the trace");
    }

    ReplayError error() {
        return new ReplayError(metric, unit.key(), recorded, replayed);
    }
}
