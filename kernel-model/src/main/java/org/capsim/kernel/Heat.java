package org.capsim.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.kernel.internal.thermal.Thermal;

/**
 * How hot the chip got in a run, and how much its thermal zones throttled it.
 *
 * @param peakC the highest temperature
 * @param finalC the temperature at the end
 * @param throttled the time for which any zone limited a clock
 * @param firstThrottled when that began, if it ever did
 * @param firstTrip the zone and the trip that began it, in words; empty if none did
 * @param degreesPerWatt the {@code heat.c-per-watt} that was given, or that follows from what was measured
 * @param timeConstant the {@code heat.time-constant}, likewise
 */
@API(status = EXPERIMENTAL, since = "0.2.0")
public record Heat(
        double peakC,
        double finalC,
        Duration throttled,
        Optional<Duration> firstThrottled,
        String firstTrip,
        double degreesPerWatt,
        Duration timeConstant) {
    static Heat of(Thermal.Figures figures) {
        return new Heat(
                figures.peakC(),
                figures.celsius(),
                Duration.ofNanos(figures.throttledNs()),
                figures.firstTrip().isEmpty()
                        ? Optional.empty()
                        : Optional.of(Duration.ofNanos(figures.firstThrottledAt())),
                figures.firstTrip(),
                figures.terms().degreesPerWatt(),
                Duration.ofNanos(figures.terms().timeConstantNs()));
    }
}
