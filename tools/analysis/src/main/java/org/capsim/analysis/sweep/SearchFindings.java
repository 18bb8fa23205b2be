package org.capsim.analysis.sweep;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a search knows of its best setting, besides its rows.
 *
 * @param gain on the workloads that the search saw
 * @param heldOut on those that it did not see
 * @param putBack the keys that made no difference
 * @param minimal whether each remaining key has been tried at its default
 */
record SearchFindings(Gain gain, Optional<Gain> heldOut, List<String> putBack, boolean minimal) {
    /** The objective with the defaults and with the best setting, as the mean over the search's seeds and the further ones. */
    record Gain(
            List<String> workloads,
            OptionalDouble defaults,
            OptionalDouble best,
            boolean defaultsMeet,
            boolean bestMeets) {
        /** Returns the change as a share of the value with the defaults. */
        OptionalDouble share() {
            return defaults.isEmpty() || best.isEmpty() || defaults.getAsDouble() == 0
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(
                            (best.getAsDouble() - defaults.getAsDouble()) / Math.abs(defaults.getAsDouble()));
        }
    }
}
