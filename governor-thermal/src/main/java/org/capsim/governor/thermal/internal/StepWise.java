package org.capsim.governor.thermal.internal;

import jakarta.inject.Inject;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.ThermalZone.TripType;
import org.capsim.api.thermal.Cooler;
import org.capsim.api.thermal.ThermalGovernor;
import org.capsim.api.thermal.Zone;

/** Moves each clock by one state at a reading, as the trend and the trip say: {@code gov_step_wise.c}. */
final class StepWise implements ThermalGovernor {
    static final Option<String> RELEASE = Option.choice(
            "step_wise_release",
            List.of("at-once", "to-lowest", "step-by-step"),
            "How step_wise frees a clock while the temperature falls below a trip: at once, by way of the trip's lowest state, or by one state at each reading.");
    static final Option<Boolean> EASES = Option.flag(
            "step_wise_eases_above_trip",
            true,
            "Lets step_wise give back all but one state while the temperature falls, though it is still above the trip.");

    private final String release;
    private final boolean eases;

    @Inject
    StepWise(Settings settings) {
        release = settings.get(RELEASE);
        eases = settings.get(EASES);
    }

    @Override
    public Runnable bind(Zone zone) {
        return () -> manage(zone);
    }

    private void manage(Zone zone) {
        int trend = Integer.compare(zone.temperature(), zone.previousTemperature());
        for (int trip = 0; trip < zone.description().trips().size(); trip++) {
            TripType type = zone.description().trips().get(trip).type();
            if (type == TripType.ACTIVE || type == TripType.PASSIVE) {
                for (Cooler cooler : zone.coolers(trip)) {
                    step(cooler, zone.isCrossed(trip), trend);
                }
            }
        }
    }

    private void step(Cooler cooler, boolean crossed, int trend) {
        if (crossed && trend > 0) {
            cooler.request(cooler.state() + 1);
        } else if (crossed && trend < 0 && eases) {
            cooler.request(Math.max(cooler.state() - 1, cooler.lowestState() + 1));
        } else if (!crossed && trend < 0) {
            free(cooler);
        }
    }

    private void free(Cooler cooler) {
        if (release.equals("at-once") || cooler.state() <= cooler.lowestState()) {
            cooler.release();
        } else {
            cooler.request(release.equals("to-lowest") ? cooler.lowestState() : cooler.state() - 1);
        }
    }
}
